#pragma once

#include "log_types.hpp"

namespace novatel {

/// The table of that generation's logs, with the plugin's own entries.
DissectorTable log_table(Generation generation);

}  // namespace novatel
