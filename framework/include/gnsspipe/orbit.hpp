#pragma once

// Where satellites are, from their ephemerides and almanacs. Any values at all are safe to pass.

#include <gnsspipe/navigation.hpp>

namespace gnsspipe {

/// The scale in which the system gives its reference times.
TimeScale time_scale(System system);
/// C01 to C05 and C59 to C63, whose ephemerides are given in a tilted frame.
bool is_beidou_geo(Satellite satellite);

/// Whether there is an orbit, and a navigation satellite can be on it with such a clock.
bool is_plausible(const Ephemeris& ephemeris);
bool is_plausible(const Almanac& almanac);

/// In the Earth-fixed frame of that time. Nothing unless the orbit is plausible, and for a state
/// vector, which must be integrated, nothing more than a day from its toe.
std::optional<Ecef> position_at(const Ephemeris& ephemeris, Time time);
/// GLONASS without the short-period terms, which come to about 2 km.
std::optional<Ecef> position_at(const Almanac& almanac, Time time);

/// The satellite's clock minus system time, in seconds, without relativity and group delay.
double clock_offset_at(const Ephemeris& ephemeris, Time time);
double clock_offset_at(const Almanac& almanac, Time time);

/// Includes both ends.
struct TimeSpan {
  Time begin{};
  Time end{};

  bool contains(Time time) const { return begin <= time && time <= end; }
};

/// When the ephemeris is good: for its fit interval, which is centred on the toe unless it
/// `holds_from_toe`. Without one: 1 h for GLONASS, 2 h for QZSS, else 4 h.
TimeSpan validity(const Ephemeris& ephemeris);

/// The very same orbit and clock, with `toe` as the reference time of both. Nothing for an
/// implausible orbit, a state vector or a BeiDou GEO, for which that cannot be done exactly.
std::optional<Ephemeris> referenced_to(const Ephemeris& ephemeris, Time toe);

/// The nearest reference time that the system's almanac can hold: a multiple of 4096 s into its
/// week, or of 600 s for Galileo.
Time nearest_toa(System system, Time time);

/// An almanac for `nearest_toa(system, toa)`, within 2 km of the ephemeris for hours around it,
/// or 6 km for a GEO. Nothing unless the ephemeris has a plausible Kepler orbit.
std::optional<Almanac> derive_almanac(const Ephemeris& ephemeris, Time toa);

}  // namespace gnsspipe
