#pragma once

#include <gnsspipe/plugin.hpp>

namespace filters {

using namespace gnsspipe;

FilterType thin_filter();

}  // namespace filters
