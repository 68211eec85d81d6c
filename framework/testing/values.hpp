#pragma once

// Compares two records of one kind, value by value.

#include <gnsspipe/tolerances.hpp>

namespace gnsspipe {

struct Difference {
  std::string field;
  std::string text;  ///< `speed_mps was 12.5, and became 0; it may be off by 0.5`.
};

/// The records with each epoch cut up into epochs of one observation.
std::vector<Record> split_epochs(std::span<const Record> records);

/// The satellite, signal and name that a record has, such as `G03 1C`. Empty for a fix.
std::string subject_of(const Record& record);

/// The copy's values that differ by more than the tolerances. An epoch has one observation.
std::vector<Difference> find_differences(const Record& original, const Record& copy,
                                         const Tolerances& tolerances,
                                         const ReferenceTime& reference);

/// How far apart two times are, without the whole eras that `Tolerances::era` excuses.
Duration time_error(Time original, Time copy, std::optional<Duration> era,
                    const ReferenceTime& reference);

/// The first difference, if the records are not the very same.
std::optional<std::string> compare_records(const std::vector<Record>& a,
                                           const std::vector<Record>& b);

}  // namespace gnsspipe
