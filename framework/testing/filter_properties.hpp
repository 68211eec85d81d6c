#pragma once

#include <gnsspipe/conformance.hpp>

namespace gnsspipe {

/// Runs every filter of the registry over the records, with its example options. Returns the first
/// fault. The seed picks which of the options are given.
std::optional<std::string> find_filter_fault(const Workbench& bench,
                                             std::span<const Record> records, std::uint32_t seed);

}  // namespace gnsspipe
