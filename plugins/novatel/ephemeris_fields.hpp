#pragma once

// What reading and writing ephemeris logs share.

#include <gnsspipe/kepler_fields.hpp>
#include <gnsspipe/navigation_bits.hpp>

#include "log.hpp"

namespace novatel {

/// By the prefix of x, y and z.
inline constexpr std::array<std::pair<std::string_view, Ecef StateVector::*>, 3> state_fields{
    {{"", &StateVector::position},
     {"v", &StateVector::velocity},
     {"a", &StateVector::acceleration}}};

/// With the place of their lowest bit in RINEX's health.
inline constexpr std::array<std::pair<std::string_view, int>, 3> galileo_signals{
    {{"e1b", 0}, {"e5a", 3}, {"e5b", 6}}};

inline constexpr int glonass_bad_health = 4;

/// The three subframes in a RAWEPHEM, QZSSRAWEPHEM or REPB.
inline Bytes subframes_of(const LogType& type, Bytes body) {
  return {type.layout["subframe_1"].bytes(body).data(), lnav_layout().size()};
}

inline void put_subframes(const LogType& type, Bytes subframes, MutableBytes body) {
  std::copy(subframes.begin(), subframes.end(),
            body.begin() + (subframes_of(type, body).data() - body.data()));
}

}  // namespace novatel
