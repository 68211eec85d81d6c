#pragma once

#include <gnsspipe/registry.hpp>

#include "cli/arguments.hpp"
#include "cli/console.hpp"

namespace gnsspipe::cli {

/// Makes one output for each input, several at a time.
ExitStatus convert_archive(const Registry& registry, const Arguments& arguments);

}  // namespace gnsspipe::cli
