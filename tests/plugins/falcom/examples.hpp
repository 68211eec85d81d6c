#pragma once

// Histories built bit by bit from the vendor's tables, without the schema.

#include <random>

#include "support/support.hpp"

namespace test {

/// From digits 0 and 1; all else is passed over.
inline ByteBuffer bits(std::string_view digits) {
  ByteBuffer bytes;
  std::size_t count = 0;
  for (const char digit : digits) {
    if (digit != '0' && digit != '1') continue;
    if (count++ % 8 == 0) bytes.push_back(0);
    bytes.back() = static_cast<std::uint8_t>(bytes.back() << 1 | (digit - '0'));
  }
  REQUIRE(count % 8 == 0);
  return bytes;
}

inline ByteBuffer bytes_of(std::string_view text) { return {text.begin(), text.end()}; }

inline ByteBuffer example_full() { return hex("1E 00 30A61DF9 1E5652 05E2E7 2577BE"); }
inline constexpr Ecef example_position{3'976'356, 771'534, 4'910'972};
inline ByteBuffer short_example() { return example_full() + hex("F0 00 40 00"); }

inline ByteBuffer long_example() {
  return hex("23 00 324681E1 1E55C8 05E2CB 257715 16 20 28") +
         as_bytes("user txt  time=12:26:09 date= 28.09.2006") + hex("00 F8 00 10 00 16 20 28") +
         as_bytes("user txt  time=12:26:10 date= 28.09.2006") + hex("00");
}

/// The example's full entry, with an extension.
inline ByteBuffer extended(Bytes extension) {
  ByteBuffer entry = example_full();
  entry[0] |= 1;
  return entry + extension;
}

inline ByteBuffer packet(Bytes payload, bool extra_byte = false) {
  const ByteBuffer length{static_cast<std::uint8_t>(payload.size() >> 8),
                          static_cast<std::uint8_t>(payload.size())};
  return length + payload + hex(extra_byte ? "00 0D 0A" : "0D 0A");
}

inline ByteBuffer read_reply(Bytes payload, bool is_last, bool extra_byte = false) {
  return bytes_of("$<GPS.History.Read>\r\n") + packet(payload, extra_byte) +
         as_bytes(is_last ? "$readout completed\r\n" : "") + as_bytes("$SUCCESS\r\n$<end>\r\n");
}

inline Decoded decode(Bytes bytes) { return bench().decode("falcom", bytes); }

inline ByteBuffer encode(std::span<const Record> records, const OptionValues& options = {}) {
  return bytes_of(bench(options).write("falcom", records).text);
}

inline Ecef ecef_of(const Fix& fix) {
  const Ecef exact = to_ecef({fix.position.value(), fix.height_ellipsoid.value()});
  return {std::round(exact.x), std::round(exact.y), std::round(exact.z)};
}

inline Record fix_at(Time time, Ecef position, double speed = 0) {
  const Geodetic place = to_geodetic(position);
  return {Fix{.time = time,
              .position = place.position,
              .height_ellipsoid = place.height,
              .speed = speed,
              .satellites = 7}};
}

/// A vehicle that stands, crawls and races by turns, and now and then stores a text.
inline std::vector<Record> drive(std::size_t count, std::uint32_t seed = 1) {
  std::minstd_rand random(seed);
  std::vector<Record> records;
  Geodetic place{{50.67, 10.98}, 480};
  Time time = utc("2019-05-01T08:00:00Z");
  while (records.size() < count) {
    const int speed = std::array{0, 14, 36}[records.size() / 20 % 3];
    place.position.latitude += speed * 1e-7 * static_cast<double>(random() % 900);
    place.position.longitude -= speed * 1e-7 * static_cast<double>(random() % 900);
    time = time + 10s;
    records.push_back(fix_at(time, to_ecef(place), speed));
    if (random() % 10 == 0) std::get<Fix>(records.back().data).text = "door\r\n$SUCCESS\r\n";
  }
  return records;
}

}  // namespace test
