#pragma once

#include <gnsspipe/bytes.hpp>

namespace gnsspipe {

/// As the catalogues of CRC algorithms give them.
struct CrcParameters {
  int bits{};  ///< 8, 16, 24 or 32.
  std::uint32_t polynomial{};
  std::uint32_t initial{};
  bool reflected{};
  std::uint32_t final_xor{};
};

std::uint8_t xor_of(Bytes bytes);

class Checksum {
 public:
  enum class Algorithm {
    xor8,
    sum8,
    sum16,
    sum32,
    fletcher8,   ///< Two sums modulo 256; the sum of sums is the high byte.
    fletcher16,  ///< The same modulo 255.
    crc,
  };

  explicit Checksum(Algorithm algorithm) : algorithm_(algorithm) {}
  explicit Checksum(const CrcParameters& parameters);

  std::uint32_t operator()(Bytes bytes) const;
  /// In bytes.
  std::size_t size() const;

 private:
  std::uint32_t crc(Bytes bytes) const;

  Algorithm algorithm_;
  CrcParameters parameters_;
  std::uint32_t start_{};
  std::vector<std::uint32_t> table_;
};

}  // namespace gnsspipe
