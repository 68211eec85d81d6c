#pragma once

#include <gnsspipe/action.hpp>

namespace falcom {

inline constexpr std::string_view set_read_command = "$PFAL,GPS.History.SetRead,";
inline constexpr std::string_view read_command = "$PFAL,GPS.History.Read";

gnsspipe::Action download_action();
gnsspipe::Action simulator_action();

}  // namespace falcom
