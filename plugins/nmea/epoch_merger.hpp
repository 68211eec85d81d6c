#pragma once

#include "reading.hpp"

namespace nmea {

/// Gathers the sentences of one epoch. GGA, RMC and GLL start the next when they give another
/// time, or come again. The others never do: VTG and GSA have no time, and ZDA's may lag or lead.
class EpochMerger {
 public:
  /// Returns the epoch that this sentence ends, if any.
  std::optional<Reading> add(Type type, std::string_view talker, const Reading& reading);
  /// Ends the open epoch.
  std::optional<Reading> close();

 private:
  struct Timed {
    std::string talker;
    Reading reading;
  };

  /// The VTG or GSA sentences around the open epoch. Those between two epochs may belong to either.
  struct Untimed {
    std::optional<Reading> before;
    std::optional<Reading> within;
    std::optional<Reading> after;
    std::optional<bool> leads;  ///< This receiver sends them first in an epoch.

    const std::optional<Reading>& choose(const Reading& epoch);
  };

  std::array<std::optional<Timed>, 3> timed_;
  std::array<Untimed, 2> untimed_;
  std::optional<Duration> time_of_day_;
  std::array<Reading, 2> zda_;  ///< The last, and the one before.
  bool zda_is_new_{};
  bool is_open_{};
};

}  // namespace nmea
