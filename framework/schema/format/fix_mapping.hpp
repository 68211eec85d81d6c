#pragma once

#include <gnsspipe/decoder.hpp>

#include <set>

#include "schema/fix_spec.hpp"

namespace gnsspipe {

/// The period of a week number that is truncated.
std::optional<Duration> era_of(const Mapped& week);

Fix read_fix(const FixSpec& spec, Bytes payload, const ReferenceTime& reference,
             DecoderOutput& out);

/// Throws ValueError for a value that does not fit. `unfilled` collects the fields for which the
/// fix has no value, and the schema no way to say so.
void write_fix(const FixSpec& spec, const Fix& fix, MutableBytes payload,
               std::set<std::string>& unfilled);

}  // namespace gnsspipe
