#pragma once

#include <gnsspipe/registry.hpp>

#include "cli/arguments.hpp"

namespace gnsspipe::cli {

/// The files on an action's command line, in the plugin's own format.
ByteBuffer prepare_files(const Registry& registry, const Arguments& arguments, const Action& action,
                         Diagnostics& diagnostics);

}  // namespace gnsspipe::cli
