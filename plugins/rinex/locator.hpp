#pragma once

#include <map>

#include "rinex.hpp"

namespace rinex {

/// Finds the approximate position for a header: the first valid fix with a height, or else a
/// solution from pseudoranges and ephemerides, which is good to some tens of metres.
class Locator {
 public:
  void add(const Fix& fix);
  void add(const Epoch& epoch);
  void add(const Ephemeris& ephemeris);

  std::optional<Ecef> position() const;

 private:
  std::optional<Ecef> solve() const;

  std::optional<Ecef> from_fix_;
  std::optional<Ecef> from_ranges_;
  std::map<Satellite, Ephemeris> ephemerides_;
  /// One epoch in many is tried, so that a log without ephemerides costs next to nothing.
  std::optional<Epoch> sample_;
  std::uint64_t epoch_count_{};
};

}  // namespace rinex
