#pragma once

// EPO files of our own making, packed here word by word, with nothing of the plugin's.

#include "support/support.hpp"

namespace test {

using Words = std::array<std::uint32_t, 18>;

/// 2025-01-21 00:00 GPS time, a Tuesday.
inline constexpr std::uint32_t first_hour = 394'848;

inline ByteBuffer pack(std::span<const std::uint32_t> words) {
  ByteBuffer bytes;
  for (const std::uint32_t word : words) {
    for (int shift = 0; shift < 32; shift += 8) bytes.push_back((word >> shift) & 0xFF);
  }
  return bytes;
}

inline Words plain_orbit(std::uint32_t hour, std::uint32_t id) {
  const std::uint32_t toe = hour % 168 * 225 << 16;
  return {id << 24 | hour, 0xF0107FFF, toe | 0xFFF0, 0xFFE03000, 0xFC001000,  toe | 0x0020,
          0xFFC01C00,      0x8B200000, 0x05FFA500,   id << 27,   0x04000000,  0xA1080000,
          0xC0000000,      0x28000000, 0x20000000,   0x1000001C, 0x4F110000U, 0};
}

inline ByteBuffer stored(Words words) {
  for (std::size_t index = 2; index <= 13; ++index) {
    words[index] ^= 0x070E31C6 ^ (words[0] >> 24 << 12);
  }
  for (std::size_t index = 0; index < 17; ++index) words[17] ^= words[index];
  return pack(words);
}

inline ByteBuffer unusable(std::uint32_t hour, std::uint32_t id) {
  Words words{id << 24 | hour, 0x00100000};
  words[15] = 0x9000001C;
  return stored(words);
}

struct Shape {
  std::uint32_t sets = 2;
  std::uint32_t start = first_hour;
  bool legacy{};
  bool glonass{};
  bool prefixed{};
};

/// In EPO-II, G01 is unusable with id 0 throughout, and G05 with its id from the second set on.
inline ByteBuffer example_file(const Shape& shape = {}) {
  ByteBuffer file;
  for (std::uint32_t set = 0; set < shape.sets; ++set) {
    const std::uint32_t hour = shape.start + 6 * set;
    if (shape.prefixed) append(file, hex("0A 09 00"));
    for (std::uint32_t id = 1; id <= 32; ++id) {
      const Words words = plain_orbit(hour, id);
      if (shape.legacy) {
        append(file, pack(std::span(words).first(15)));
      } else if (id == 1 || (id == 5 && set > 0)) {
        append(file, unusable(hour, id == 1 ? 0 : id));
      } else {
        append(file, stored(words));
      }
    }
    for (std::uint32_t id = 65; shape.glonass && id <= 88; ++id) {
      append(file, stored({(id == 65 ? 0 : id << 24) | hour, id * 0x01020304, id * 0x0A0D2404}));
    }
  }
  return file;
}

inline ByteBuffer packet(std::uint16_t type, Bytes payload) {
  const auto size = static_cast<std::uint32_t>(payload.size() + 9);
  ByteBuffer body = pack(std::array{size | std::uint32_t{type} << 16}) + payload;
  std::uint8_t sum = 0;
  for (const std::uint8_t byte : body) sum ^= byte;
  return hex("04 24") + body + ByteBuffer{sum, '\r', '\n'};
}

inline ByteBuffer data_packet(std::size_t sequence, Bytes records, std::size_t record_size = 72,
                              std::uint16_t type = 723) {
  ByteBuffer payload =
      ByteBuffer{static_cast<std::uint8_t>(sequence), static_cast<std::uint8_t>(sequence >> 8)} +
      records;
  payload.resize(2 + 3 * record_size);
  return packet(type, payload);
}

inline ByteBuffer slice(Bytes bytes, std::size_t start, std::size_t size = SIZE_MAX) {
  bytes = bytes.subspan(start, std::min(size, bytes.size() - start));
  return {bytes.begin(), bytes.end()};
}

inline Decoded decode(Bytes bytes) { return bench().decode("mtk_epo", bytes); }

inline Converted rewrite(Bytes bytes, OptionValues options = {}, std::optional<Time> at = {}) {
  return bench(std::move(options), at).convert("mtk_epo", "mtk_epo", bytes);
}

inline std::string fact(const Decoded& decoded, std::string_view label) {
  for (const auto& [name, text] : decoded.summary.facts) {
    if (name == label) return text;
  }
  return "(none)";
}

}  // namespace test
