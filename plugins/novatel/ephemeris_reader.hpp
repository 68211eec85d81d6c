#pragma once

#include "log.hpp"

namespace novatel {

bool holds_ephemeris(const LogType& type);

/// One, or two for a log with both of Galileo's clocks. Throws ValueError, with the cause, if the
/// log holds none that can be used. `reference` is for logs without a full week.
std::vector<Ephemeris> read_ephemerides(const Log& log, const ReferenceTime& reference);

}  // namespace novatel
