#pragma once

// What a format's encoder may change, for the conformance checks. A conversion never reads this.

#include <gnsspipe/options.hpp>
#include <gnsspipe/record.hpp>

#include <limits>
#include <span>

namespace gnsspipe {

/// The error of a value that the encoder does not write, or that the decoder derives anew.
inline constexpr double any_error = std::numeric_limits<double>::infinity();

/// A metre on the ground, as an error of latitude or longitude.
inline constexpr double degrees_per_metre = 1 / 110'000.0;

/// How far one value may be off after encoding and decoding.
struct Tolerance {
  std::string field{};       ///< A name from record_fields.hpp, or that of a vendor field.
  double error = any_error;  ///< In the field's unit. A time's is in seconds.
};

/// Which records an encoder keeps. It may leave the others out without a warning.
enum class Kept {
  every_record,
  one_per_time,       ///< One of those with the same satellite and time.
  one_per_satellite,  ///< One of those with the same satellite.
  not_always,
};

/// What may happen to one record. A value that is not listed must come back as it was.
struct Tolerances {
  std::vector<Tolerance> values{};  ///< If a field is listed twice, the larger error counts.
  bool any_vendor_fields{};         ///< Vendor fields are not compared.
  Kept kept = Kept::every_record;
  bool may_be_added{};  ///< The encoder writes such records of its own accord.
  /// The period of a truncated week number. A time may move by whole periods, to within one
  /// period of the reference time.
  std::optional<Duration> era{};

  void allow(std::initializer_list<Tolerance> more) { values.insert(values.end(), more); }
};

/// One run of an encoder.
struct Encoding {
  Options options{};  ///< From the format's `options` and `encoder_options`.
  ReferenceTime reference{};
  std::span<const Record> records{};  ///< All that the encoder is given.
};

/// For a format that declares none: the rounding that is usual for such a record.
Tolerances usual_tolerances(const Record& record);

}  // namespace gnsspipe
