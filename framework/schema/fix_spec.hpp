#pragma once

#include <gnsspipe/layout.hpp>
#include <gnsspipe/record.hpp>

#include <algorithm>

namespace gnsspipe {

/// A field that gives one value of a fix.
struct Mapped {
  const Field* field{};
  double factor = 1;                     ///< From the field's unit to the fix's.
  std::optional<std::int64_t> absent{};  ///< The integer that stands for no value.

  explicit operator bool() const { return field != nullptr; }
};

/// Holds if the field has one of the values or, where none are listed, is not zero.
struct Condition {
  const Field* field{};
  std::vector<std::int64_t> values{};

  bool accepts(std::int64_t value) const {
    return values.empty() ? value != 0 : std::count(values.begin(), values.end(), value) != 0;
  }
  bool holds(Bytes payload) const { return accepts(field->integer(payload)); }
};

/// A `<time>`: a calendar, a week and its seconds, or seconds since an epoch.
struct TimeSpec {
  TimeScale scale{};
  std::array<Mapped, 5> calendar{};  ///< Year, month, day, hour and minute.
  Mapped week{};
  Mapped seconds{};
  Mapped fraction{};
  Duration epoch{};  ///< As a count of the scale.
  std::vector<Condition> valid{};
};

/// A `<fix>`: how a message's fields make a fix.
struct FixSpec {
  struct Quantity {
    std::optional<double> Fix::*member;
    Mapped source;
  };

  std::optional<TimeSpec> time{};
  Mapped latitude{}, longitude{};
  Mapped x{}, y{}, z{};
  std::vector<Quantity> quantities{};
  Mapped satellites{};
  const Field* mode{};
  const Field* poi{};
  const Field* text{};
  std::vector<Condition> valid{};
  /// The fields that the fix's own values stand for. The others are its vendor fields.
  std::vector<const Field*> claimed{};

  bool claims(std::string_view name) const {
    return std::any_of(claimed.begin(), claimed.end(),
                       [&](const Field* f) { return f->name() == name; });
  }
};

}  // namespace gnsspipe
