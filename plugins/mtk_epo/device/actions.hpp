#pragma once

#include <gnsspipe/action.hpp>

namespace mtk_epo {

gnsspipe::Action upload_action();
gnsspipe::Action host_action();
gnsspipe::Action status_action();
gnsspipe::Action clear_action();
gnsspipe::Action recover_action();
gnsspipe::Action simulator_action();

}  // namespace mtk_epo
