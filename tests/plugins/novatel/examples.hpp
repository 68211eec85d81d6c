#pragma once

// Makes logs with no help from the plugin.

#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include "support/frames.hpp"

namespace test {

using frames::novatel_crc;

/// Each value with its width, from the lowest bit up.
inline ByteBuffer pack(std::initializer_list<std::pair<std::int64_t, int>> fields) {
  ByteBuffer bytes;
  std::size_t at = 0;
  for (const auto& [value, width] : fields) {
    for (int bit = 0; bit < width; ++bit, ++at) {
      if (at % 8 == 0) bytes.push_back(0);
      bytes.back() |= static_cast<std::uint8_t>((value >> bit & 1) << at % 8);
    }
  }
  return bytes;
}

inline ByteBuffer bytes_of(std::string_view text) { return {text.begin(), text.end()}; }

inline ByteBuffer binary_log(int id, Bytes body, int milliseconds = 7'200'000, int source = 0) {
  const ByteBuffer frame = hex("aa44121c") +
                           pack({{id, 16},
                                 {source, 8},
                                 {32, 8},
                                 {std::ssize(body), 16},
                                 {0, 16},
                                 {100, 8},
                                 {180, 8},
                                 {2200, 16},
                                 {milliseconds, 32},
                                 {0, 32},
                                 {0, 16},
                                 {1, 16}}) +
                           body;
  return frame + pack({{novatel_crc(frame), 32}});
}

inline ByteBuffer oem3_log(int id, Bytes body) {
  ByteBuffer frame = hex("aa441100") + pack({{id, 32}, {12 + std::ssize(body), 32}}) + body;
  for (std::size_t at = 0; at < frame.size(); ++at)
    frame[3] ^= at == 3 ? std::uint8_t{0} : frame[at];
  return frame;
}

inline std::string sealed(std::string_view text) {
  return fmt::format("#{}*{:08x}\r\n", text, novatel_crc(as_bytes(text)));
}

inline std::string ascii_log(std::string_view name, std::string_view body, double seconds = 7200) {
  return sealed(fmt::format("{},COM1,0,50.0,FINESTEERING,2200,{:.3f},00000000,0000,1;{}", name,
                            seconds, body));
}

/// The RANGECMP record of NovAtel's application note APN-031.
inline constexpr std::string_view note_record = "249c10080e6306206abaf70b297ae7f9401b818e01030000";

inline ByteBuffer note_log(int milliseconds = 7'200'000, int source = 0) {
  return binary_log(140, pack({{1, 32}}) + hex(note_record), milliseconds, source);
}

struct Packed {
  int system = 0;
  int signal = 0;
  int prn = 5;
  int frequency = 0;
  double pseudorange = 21e6;
  double adr = -110'355'745;
  double lock_time = 100;
  int flags = 0x1C00;  ///< Phase lock, parity known, code lock.
};

inline ByteBuffer rangecmp_log(const std::vector<Packed>& records, int milliseconds = 7'200'000) {
  ByteBuffer body = pack({{std::ssize(records), 32}});
  for (const Packed& r : records) {
    body = body + pack({{4 | r.flags | r.system << 16 | r.signal << 21, 32},
                        {-307'328, 28},
                        {std::llround(r.pseudorange * 128), 36},
                        {std::llround(std::fmod(r.adr, 8'388'608) * 256), 32},
                        {2, 4},
                        {4, 4},
                        {r.prn, 8},
                        {std::llround(r.lock_time * 32), 21},
                        {25, 5},
                        {r.frequency, 6},
                        {0, 16}});
  }
  return binary_log(140, body, milliseconds);
}

inline Decoded decode(Bytes bytes, const OptionValues& options = {}) {
  return bench(options).decode("novatel", bytes);
}
inline Decoded decode(std::string_view text) { return decode(as_bytes(text)); }

inline Converted recode(Bytes bytes, const OptionValues& options = {}) {
  return bench(options).convert("novatel", "novatel", bytes);
}

inline std::vector<Observation> observations_in(const Decoded& decoded) {
  std::vector<Observation> all;
  for (const Record& record : decoded.records) {
    if (const auto* epoch = record.as<Epoch>()) {
      all.insert(all.end(), epoch->observations.begin(), epoch->observations.end());
    }
  }
  return all;
}

inline std::string name_of(const Observation& observation) {
  return to_string(observation.satellite) + " " + to_string(observation.signal);
}

inline Time gps_time(double seconds) {
  return Time::from_week(TimeScale::gps, 2200, seconds).value();
}
inline ByteBuffer seed(const std::string& name) {
  return read_file(source_path("fuzz/seeds/novatel/" + name));
}
inline ByteBuffer real_log(const std::string& name) { return read_corpus("novatel/" + name); }

}  // namespace test
