#pragma once

// The names that every ephemeris layout gives to the same values.

#include "log.hpp"

namespace novatel {

/// Without `sqrt_a`, which some logs give squared.
inline constexpr std::array<std::pair<std::string_view, double KeplerOrbit::*>, 14> orbit_fields{{
    {"e", &KeplerOrbit::eccentricity},
    {"i0", &KeplerOrbit::inclination},
    {"omega0", &KeplerOrbit::ascending_node},
    {"omega", &KeplerOrbit::perigee},
    {"m0", &KeplerOrbit::mean_anomaly},
    {"delta_n", &KeplerOrbit::mean_motion_difference},
    {"i_dot", &KeplerOrbit::inclination_rate},
    {"omega_dot", &KeplerOrbit::ascending_node_rate},
    {"cuc", &KeplerOrbit::cuc},
    {"cus", &KeplerOrbit::cus},
    {"crc", &KeplerOrbit::crc},
    {"crs", &KeplerOrbit::crs},
    {"cic", &KeplerOrbit::cic},
    {"cis", &KeplerOrbit::cis},
}};

/// By the prefix of x, y and z.
inline constexpr std::array<std::pair<std::string_view, Ecef StateVector::*>, 3> state_fields{
    {{"", &StateVector::position},
     {"v", &StateVector::velocity},
     {"a", &StateVector::acceleration}}};

/// With the place of their lowest bit in RINEX's health.
inline constexpr std::array<std::pair<std::string_view, int>, 3> galileo_signals{
    {{"e1b", 0}, {"e5a", 3}, {"e5b", 6}}};

/// RINEX's bits for the source of a Galileo ephemeris.
namespace galileo_source {
inline constexpr int inav_e1b = 1;
inline constexpr int fnav = 2;
inline constexpr int inav_e5b = 4;
inline constexpr int e5a_clock = 256;
inline constexpr int e5b_clock = 512;
}  // namespace galileo_source

inline constexpr int glonass_bad_health = 4;

inline const Layout& subframes_layout() {
  return schemas::novatel_navigation().layout("subframes");
}

/// The three subframes in a RAWEPHEM, QZSSRAWEPHEM or REPB.
inline Bytes subframes_of(const LogType& type, Bytes body) {
  return {type.layout["subframe_1"].bytes(body).data(), subframes_layout().size()};
}

}  // namespace novatel
