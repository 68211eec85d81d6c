#pragma once

#include <gnsspipe/record.hpp>

namespace gnsspipe {

/// The first of `copies` that is like none of the originals, within the coarsest precision that a
/// format has. An encoder may select and reorder records, but not make any up.
const Record* find_stranger(std::span<const Record> originals, std::span<const Record> copies);

}  // namespace gnsspipe
