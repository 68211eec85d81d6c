#pragma once

#include <gnsspipe/action.hpp>

namespace skytraq {

gnsspipe::Action status_action();
gnsspipe::Action configure_action();
gnsspipe::Action clear_action();
gnsspipe::Action download_action();
gnsspipe::Action simulator_action();

}  // namespace skytraq
