#pragma once

#include <gnsspipe/action.hpp>

namespace mtk_epo {

gnsspipe::Action upload_action();
gnsspipe::Action host_action();
gnsspipe::Action status_action();
gnsspipe::Action clear_action();
gnsspipe::Action recover_action();
gnsspipe::Action simulator_action();

/// Makes an action's files one plain EPO file, whatever options the user gives.
inline gnsspipe::OptionValues as_plain_file() { return {{"format", "file"}, {"position", ""}}; }

}  // namespace mtk_epo
