#pragma once

#include <gnsspipe/registry.hpp>
#include <gnsspipe/schema.hpp>

namespace gnsspipe {

/// Whether the schema has a `<format>`, and so needs no C++.
bool defines_format(const Schema& schema);

/// The probe, framer, decoder and encoder of such a schema. Throws Error for any other.
Format make_format(const Schema& schema);

/// The entries that its `<message table="...">` elements add to other formats' tables.
std::vector<Dissector> make_dissectors(const Schema& schema);

/// Adds its format and its entries. Throws Error if it has neither.
void add_schema(Registry& registry, const Schema& schema);

}  // namespace gnsspipe
