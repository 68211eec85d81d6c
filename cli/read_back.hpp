#pragma once

// The proof that an output holds a download, which must come before a receiver is erased.

#include <gnsspipe/conformance.hpp>

namespace gnsspipe::cli {

bool can_read_back(const Registry& registry, const SinkType& sink);
/// The records in what the sink wrote. Throws if that is not well formed.
std::vector<Record> read_back(const Workbench& bench, const SinkType& sink, Bytes output);

/// What the copies lack, as `holds 10 fixes of the 952 fixes`. Nothing if each fix is there with
/// its time, position, height, POI mark and text, and each other record with all its common values.
std::optional<std::string> find_loss(std::span<const Record> originals,
                                     std::span<const Record> copies);

}  // namespace gnsspipe::cli
