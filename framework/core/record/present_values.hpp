#pragma once

#include <gnsspipe/record_fields.hpp>

namespace gnsspipe {

/// A visitor for `describe` that passes over what is absent or empty. It gives each value to
/// `take(name, Value)`, but a time to `take(name, Time)` or `take(GpsNames, Time)`.
template <class Taker>
struct PresentValues {
  const Taker& taker;

  template <class T>
  void operator()(std::string_view name, const T& value, Decimals /*unused*/ = {}) const {
    if constexpr (requires { value.has_value(); }) {
      if (value) (*this)(name, *value);
    } else if constexpr (std::is_same_v<T, Time>) {
      taker.take(name, value);
    } else if constexpr (std::is_integral_v<T>) {
      taker.take(name, Value(std::int64_t{value}));
    } else if constexpr (std::is_floating_point_v<T>) {
      taker.take(name, Value(value));
    } else if constexpr (std::is_same_v<T, std::string>) {
      if (!value.empty()) taker.take(name, Value(value));
    } else if constexpr (std::is_same_v<T, ByteBuffer>) {
      if (!value.empty()) taker.take(name, Value(to_hex(value)));
    } else {
      taker.take(name, Value(std::string(to_string(value))));
    }
  }

  void operator()(GpsNames names, std::optional<Time> time) const {
    if (time) taker.take(names, *time);
  }

  template <class Group>
  void operator()(const std::optional<Group>& group) const {
    if (group) describe(*group, *this);
  }
};

template <class Taker>
void take_present_values(const auto& item, const Taker& taker) {
  describe(item, PresentValues<Taker>{taker});
}

}  // namespace gnsspipe
