#pragma once

#include <map>

#include "log.hpp"

namespace novatel {

bool holds_ephemeris(const LogType& type);

/// One, or two for a log with both of Galileo's clocks. Throws ValueError, with the cause, if the
/// log holds none that can be used. `reference` is for logs without a full week.
std::vector<Ephemeris> read_ephemerides(const Log& log, const ReferenceTime& reference);

/// Joins QZSSRAWSUBFRAME logs.
class SubframeCollector {
 public:
  /// If this subframe completes an ephemeris, the body of a QZSSRAWEPHEM that holds it.
  std::optional<ByteBuffer> add(const Log& log);

 private:
  std::map<int, ByteBuffer> partial_;
};

}  // namespace novatel
