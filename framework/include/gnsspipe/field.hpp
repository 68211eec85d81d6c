#pragma once

#include <gnsspipe/attributes.hpp>
#include <gnsspipe/bytes.hpp>

#include <bit>
#include <cstring>

namespace gnsspipe {

/// Whether a layout's first bit is the top or the bottom bit of its first byte. The first
/// makes whole bytes big-endian, and the second little-endian.
enum class BitOrder { msb_first, lsb_first };

enum class Sign {
  none,
  twos_complement,
  sign_magnitude,
  folded,  ///< The upper half counts down from -1: in 10 bits, 512 is -1 and 1022 is -511.
};

enum class Rounding { nearest, down, up, toward_zero };

/// Adjacent bits of a layout that hold a field, or a part of it.
struct BitRun {
  std::size_t offset{};
  std::size_t bits{};
  std::size_t shift{};  ///< The place of its lowest bit in the field.
};

/// A field as its schema declares it.
struct FieldSpec {
  enum class Role { value, constant, padding };
  enum class Type { integer, floating, text, bytes };

  std::string name{};
  Role role = Role::value;
  Type type = Type::integer;
  Sign sign = Sign::none;
  BitOrder order = BitOrder::msb_first;
  std::vector<BitRun> runs{};
  /// The value is `integer * multiplier / divisor + offset`, so that 1/100 is applied exactly.
  double multiplier = 1;
  double divisor = 1;
  double offset{};
  std::vector<double> table{};  ///< Or else the entry of this table.
  std::vector<std::pair<std::int64_t, std::string>> enumerators{};
  std::string unit{};
  std::uint64_t initial{};  ///< A constant's bits, or what a blank record holds.
};

/// Reads and writes one field of a record. Look it up once, and keep the reference.
/// Bytes that the record lacks read as zero and are not written, so no call goes out of bounds.
class Field {
 public:
  Field(FieldSpec spec, std::size_t record_size);

  const FieldSpec& spec() const { return spec_; }
  const std::string& name() const { return spec_.name; }
  std::size_t bits() const { return bits_; }

  /// The bits as they are stored.
  std::uint64_t raw(Bytes record) const {
    std::uint64_t bits = first_.read(record);
    for (const Window& window : others_) bits |= window.read(record) << window.shift;
    return bits;
  }

  /// With its sign, but not scaled.
  std::int64_t integer(Bytes record) const {
    const std::uint64_t bits = raw(record);
    if (spec_.sign <= Sign::twos_complement) {
      return static_cast<std::int64_t>((bits ^ sign_bit_) - sign_bit_);
    }
    const auto magnitude = static_cast<std::int64_t>(bits & ~sign_bit_);
    if ((bits & sign_bit_) == 0) return magnitude;
    return spec_.sign == Sign::folded ? -magnitude - 1 : -magnitude;
  }

  /// In the field's unit.
  double value(Bytes record) const {
    if (!linear_) return uncommon_value(record);
    const double product = static_cast<double>(integer(record)) * multiplier_;
    return (divisor_ == 1 ? product : product / divisor_) + spec_.offset;
  }

  /// The content of a text or bytes field. Text ends at its first NUL.
  Bytes bytes(Bytes record) const;
  /// An enumerator's name, text, hex digits, an integer if nothing scales it, or else `value`.
  Value read(Bytes record) const;

  /// Ignores the bits that the field has no room for.
  void set_raw(MutableBytes record, std::uint64_t bits) const;
  /// These return false, and change nothing, if the field cannot hold the value.
  [[nodiscard]] bool set_integer(MutableBytes record, std::int64_t integer) const;
  [[nodiscard]] bool set_value(MutableBytes record, double value,
                               Rounding rounding = Rounding::nearest) const;
  /// Throws ValueError in place of returning false.
  void require_value(MutableBytes record, double value,
                     Rounding rounding = Rounding::nearest) const;
  /// Takes what `read` gives.
  [[nodiscard]] bool write(MutableBytes record, const Value& value) const;

  std::optional<std::string_view> enumerator(std::int64_t integer) const;

 private:
  /// Eight bytes that are loaded at once, and where in them a run of bits lies.
  struct Window {
    std::uint64_t mask{};
    std::uint32_t byte{};
    std::uint8_t skip{};
    std::uint8_t shift{};
    bool swap{};

    std::uint64_t load(Bytes record) const {
      std::uint64_t word = 0;
      if (byte + sizeof word <= record.size()) [[likely]] {
        std::memcpy(&word, record.data() + byte, sizeof word);
      } else {
        word = load_tail(record);
      }
      return swap ? __builtin_bswap64(word) : word;
    }
    std::uint64_t read(Bytes record) const { return (load(record) >> skip) & mask; }
    std::uint64_t load_tail(Bytes record) const;
    void write(MutableBytes record, std::uint64_t bits) const;
  };

  double uncommon_value(Bytes record) const;
  bool set_bytes(MutableBytes record, Bytes content) const;

  Window first_;  ///< Holds the lowest bits.
  std::vector<Window> others_;
  std::uint64_t sign_bit_{};
  bool linear_{};
  double multiplier_ = 1;  ///< With the divisor folded in, where that is exact.
  double divisor_ = 1;
  std::size_t bits_{};
  FieldSpec spec_;
};

}  // namespace gnsspipe
