#pragma once

#include "support/support.hpp"

namespace test {

/// The log example of SkyTraq's application note: one full record and four compact ones.
inline ByteBuffer example_full() { return hex("406A 61E7 618E 7143 0013 FAF0 FFBE 861B 0045"); }
inline ByteBuffer example_compact() {
  return hex("806A000101D60013 806B000101570013 806B000101D60012 806B000101960013");
}
inline ByteBuffer example_log() { return example_full() + example_compact(); }

inline Decoded decode(Bytes bytes) { return bench().decode("skytraq", bytes); }

inline Ecef ecef_of(const Fix& fix) {
  const Ecef point = to_ecef({fix.position.value(), fix.height_ellipsoid.value()});
  return {std::round(point.x), std::round(point.y), std::round(point.z)};
}

/// A 16-bit word as the logger stores it, made without the schema.
inline ByteBuffer word(unsigned value) {
  return {static_cast<std::uint8_t>(value >> 8), static_cast<std::uint8_t>(value)};
}

inline ByteBuffer long_word(std::int32_t value) {
  const auto bits = static_cast<std::uint32_t>(value);
  return word(bits & 0xFFFF) + word(bits >> 16);
}

inline ByteBuffer multi_hz_record(unsigned milliseconds, double latitude, double longitude,
                                  double height, unsigned speed = 0) {
  const auto fixed = [](double value, int bits) {
    return long_word(static_cast<std::int32_t>(std::ldexp(value, bits)));
  };
  return word(0x2800 | 729) + word(speed) + word(milliseconds) +
         word((speed >> 16) << 14 | milliseconds >> 16) + fixed(latitude, 20) +
         fixed(longitude, 20) + fixed(height, 7);
}

}  // namespace test
