#pragma once

// The commands and replies that hold no orbit. Each is a message, named by its address.

#include <gnsspipe/nmea.hpp>

#include "numbering.hpp"

namespace st_agnss {

inline constexpr const char* format_name = "st_agnss";

bool is_known_command(std::string_view address);

/// Nothing for an unknown sentence. Throws ValueError for an impossible time. An impossible
/// position is left out.
std::optional<Message> read_command(const Sentence& sentence);
/// With checksum and line end. Throws ValueError if no sentence can say that.
std::string write_command(const Message& message);

struct RoughPosition {
  LatLon position{};
  double height{};

  /// From `LAT,LON,HEIGHT`, or `LAT,LON` at sea level. Throws UsageError.
  static RoughPosition parse(std::string_view text);
  /// From the fields of a $PSTMINITGPS, if they are all there and possible.
  static std::optional<RoughPosition> of(const Message& message);
  static Option option();
};

/// The four fields `4811.365,N,01134.123,E`.
std::optional<LatLon> read_lat_lon(const Sentence& sentence, std::size_t first);
std::string write_lat_lon(LatLon position);

/// $PSTMINITGPS if there is a position, and else $PSTMINITTIME.
std::string write_start(Time time, const std::optional<RoughPosition>& position);
/// A module refuses an earlier time.
inline constexpr int earliest_year = 2018;

}  // namespace st_agnss
