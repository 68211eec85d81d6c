#pragma once

#include <gnsspipe/conformance.hpp>

namespace gnsspipe {

/// The first way in which `copies` are not what the format's encoder should make of `originals`.
/// It may reorder records, and do what its tolerances and its warnings excuse.
std::optional<std::string> find_round_trip_fault(const Workbench& bench, const Format& format,
                                                 std::span<const Record> originals,
                                                 std::span<const Record> copies);

}  // namespace gnsspipe
