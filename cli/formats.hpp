#pragma once

// Which formats the command line asks for.

#include <gnsspipe/pipeline.hpp>

#include "cli/arguments.hpp"

namespace gnsspipe::cli {

/// Those of `--plugin`. Nothing without that flag. Throws UsageError for an unknown name.
std::optional<FormatSet> named_formats(const Registry& registry, const Arguments& arguments);
/// By `--plugin`, else by `--schema` and the content.
FormatSet choose_formats(const Registry& registry, const Arguments& arguments, Input& input);
/// For a device, whose content is not yet known: by `--plugin`, else by `--schema`.
std::optional<FormatSet> formats_of_device(const Registry& registry, const Arguments& arguments);
/// For a job whose inputs are detected later: adds the options that any of them may take.
void add_possible_options(const Registry& registry, const Arguments& arguments,
                          JobOptions& options);

/// Throws Error, naming the tables, unless the entry's table exists and has keys of its type.
void require_table(const Registry& registry, const Dissector& entry);

}  // namespace gnsspipe::cli
