#pragma once

// The arithmetic behind orbit.hpp. Every orbit given to these must be plausible.

#include <gnsspipe/orbit.hpp>

namespace gnsspipe::orbit_models {

inline constexpr double full_turn = 2 * std::numbers::pi;

/// Each system fits its orbits with constants of its own.
struct Earth {
  double gravity{};   ///< GM, in m^3/s^2.
  double rotation{};  ///< In rad/s.
};

constexpr Earth earth_of(System system) {
  if (system == System::galileo) return {3.986004418e14, 7.2921151467e-5};
  if (system == System::beidou || system == System::glonass) return {3.986004418e14, 7.292115e-5};
  return {3.986005e14, 7.2921151467e-5};
}

/// A Kepler orbit with all that it takes to read it.
struct Elements {
  KeplerOrbit orbit{};
  System system{};
  Time reference{};
  bool tilted{};  ///< As in the ephemeris of a BeiDou GEO.
};

Ecef kepler_position(const Elements& elements, Time time);
/// The same orbit for another reference time. Not for a tilted one.
KeplerOrbit advance(const Elements& elements, Time time);
/// The nearest orbit for another reference time that has only an almanac's terms.
KeplerOrbit simplify(const Elements& elements, Time time);

Ecef integrate(const StateVector& state, double seconds);
Ecef glonass_position(const GlonassOrbit& orbit, double seconds_since_node);

}  // namespace gnsspipe::orbit_models
