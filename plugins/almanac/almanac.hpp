#pragma once

#include <gnsspipe/orbit.hpp>
#include <gnsspipe/plugin.hpp>

namespace almanac {

using namespace gnsspipe;

/// Finds the era of a 10-bit week, and leaves a full week alone. Throws ValueError for an
/// impossible week or second.
Time resolve_toa(const ReferenceTime& reference, System system, double week, double seconds);

/// Throws ValueError, naming the field, unless the value is a whole number in that range.
int whole_number(std::string_view name, double value, int low, int high);

/// Throws ValueError unless the orbit is plausible.
void emit_checked(Record record, DecoderOutput& out);

}  // namespace almanac
