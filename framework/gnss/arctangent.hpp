#pragma once

#include <gnsspipe/geodesy.hpp>

#include <algorithm>
#include <array>

namespace gnsspipe {

inline constexpr int tangent_steps = 64;

/// The angles, in degrees, whose tangents go from 0 to 1 in those steps. By Euler's series.
inline constexpr std::array<double, tangent_steps + 1> known_angles = [] {
  std::array<double, tangent_steps + 1> angles{};
  for (std::size_t step = 0; step < angles.size(); ++step) {
    const long double tangent = static_cast<long double>(step) / tangent_steps;
    long double term = tangent / (1 + tangent * tangent);
    long double sum = 0;
    for (int n = 1; n < 70; ++n) {
      sum += term;
      term *= 2 * n * tangent * tangent / ((2 * n + 1) * (1 + tangent * tangent));
    }
    angles[step] = static_cast<double>(sum * 180 / std::numbers::pi_v<long double>);
  }
  return angles;
}();

/// `atan2` in degrees, to a few units in the last place, without a call to the C library.
inline double angle_in_degrees(double y, double x) {
  const double rise = std::min(std::abs(y), std::abs(x));
  const double run = std::max(std::abs(y), std::abs(x));
  const double slope = rise / run;
  if (!(slope <= 1 && std::abs(x) + std::abs(y) < 1e300))
    return std::atan2(y, x) / radians_per_degree;

  // Turned back by the nearest known angle, so little is left that four terms of its series do.
  const int step = static_cast<int>(slope * (2 * tangent_steps) + 1) / 2;
  const double tangent = step * (1.0 / tangent_steps);
  const double rest = (rise - tangent * run) / (run + tangent * rise);
  const double square = rest * rest;
  const double series = 1 - square * (1.0 / 3) + square * square * (1.0 / 5 - square * (1.0 / 7));
  double angle =
      known_angles[static_cast<std::size_t>(step)] + rest * (1 / radians_per_degree) * series;
  if (std::abs(y) > std::abs(x)) angle = 90 - angle;
  return std::copysign(x < 0 ? 180 - angle : angle, y);
}

}  // namespace gnsspipe
