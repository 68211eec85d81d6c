#pragma once

#include <gnsspipe/plugin.hpp>

namespace rinex {

using namespace gnsspipe;

/// In the order in which files list them.
inline constexpr std::array all_systems{System::gps,    System::glonass, System::galileo,
                                        System::beidou, System::qzss,    System::navic,
                                        System::sbas};
inline constexpr int highest_number = 99;
/// A header line has its content before this column, and its label after it.
inline constexpr std::size_t label_column = 60;

/// The part of a line that lies in these columns, counted from 0.
constexpr std::string_view columns(std::string_view line, std::size_t first,
                                   std::size_t count = std::string_view::npos) {
  return first < line.size() ? line.substr(first, count) : std::string_view();
}

Format navigation_format();
SinkType navigation_sink();
SinkType observation_sink();

}  // namespace rinex
