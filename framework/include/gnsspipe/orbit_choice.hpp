#pragma once

// Which of a satellite's ephemerides, or almanacs, to use at some time.

#include <gnsspipe/orbit.hpp>

#include <compare>

namespace gnsspipe {

/// Half a year on either side of its toa.
TimeSpan validity(const Almanac& almanac);

/// Of two merits, the greater is the better. The members count in their order.
struct Merit {
  bool is_plausible{};
  int source_if_valid{};  ///< -1 unless it is good at that time.
  Duration::rep nearness{};
  Time reference_time{};
  int source{};  ///< A broadcast beats a prediction, and Galileo's I/NAV beats its F/NAV.
  Time transmitted{};

  friend auto operator<=>(const Merit&, const Merit&) = default;
};

/// Without a time, the latest is the best.
Merit merit_at(const Ephemeris& ephemeris, std::optional<Time> time);
Merit merit_at(const Almanac& almanac, std::optional<Time> time);

}  // namespace gnsspipe
