#pragma once

#include <gnsspipe/conformance.hpp>

namespace gnsspipe {

/// Workbench::write, for a caller that wants the warnings even if it throws.
void write_records(const Workbench& bench, std::string_view sink, std::span<const Record> records,
                   Output& out, Diagnostics& diagnostics);

}  // namespace gnsspipe
