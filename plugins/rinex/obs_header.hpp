#pragma once

#include "header.hpp"
#include "obs_body.hpp"

namespace rinex {

/// When the epochs were.
struct Timeline {
  Time first{};
  Time last{};
  Time previous{};
  Duration shortest_step = Duration::max();
  Duration common_step{};  ///< Divides every step.

  void add(Time time);
};

/// What the header must say about the epochs.
struct Survey {
  ObservationTypes types{};
  std::optional<Timeline> timeline{};
  std::array<bool, highest_number + 1> glonass_slots{};
  std::array<std::optional<int>, highest_number + 1> glonass_channels{};
};

class ObservationHeader {
 public:
  static OptionTable options();
  /// Throws UsageError for an option that does not fit.
  explicit ObservationHeader(const Setup& setup);

  /// The survey must have an epoch. The user's position comes before the one that was found.
  void write(Output& out, const Survey& survey, std::optional<Ecef> found_position) const;

 private:
  Preamble preamble_;
  std::string station_lines_;
  std::optional<Ecef> position_;
  Ecef antenna_offset_;  ///< Height, east and north.
};

}  // namespace rinex
