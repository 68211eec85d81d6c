#pragma once

#include <gnsspipe/registry.hpp>

namespace jsonl {

using namespace gnsspipe;

/// Writes a record's JSON object, but for its closing brace.
void write_members(Output& out, const Record& record);

}  // namespace jsonl
