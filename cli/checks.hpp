#pragma once

// For the authors of schemas and plugins.

#include <gnsspipe/registry.hpp>

#include "cli/arguments.hpp"
#include "cli/console.hpp"

namespace gnsspipe::cli {

/// Explains each schema's first mistake, or else shows where its fields lie.
ExitStatus check_schemas(const Registry& registry, const Arguments& arguments);

/// Tests a format for the conformance properties, on sample files and mutants of them.
ExitStatus check_plugin(const Registry& registry, const Arguments& arguments);

}  // namespace gnsspipe::cli
