#pragma once

#include <gnsspipe/action.hpp>

namespace st_agnss {

gnsspipe::Action inject_action();
gnsspipe::Action dump_action();
gnsspipe::Action cold_action();
gnsspipe::Action warm_action();
gnsspipe::Action stagps_action();
gnsspipe::Action simulator_action();

}  // namespace st_agnss
