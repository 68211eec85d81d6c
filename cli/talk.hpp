#pragma once

#include <gnsspipe/registry.hpp>

#include "cli/arguments.hpp"
#include "cli/console.hpp"

namespace gnsspipe::cli {

/// An action's own options, and those that the command adds to it.
OptionTable options_of(const Registry& registry, const Action& action);

/// Runs `--action`, or decodes the stream of `--device`.
ExitStatus talk(const Registry& registry, const Arguments& arguments);

}  // namespace gnsspipe::cli
