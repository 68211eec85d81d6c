#pragma once

#include <gnsspipe/registry.hpp>
#include <gnsspipe/schema.hpp>

namespace gnsspipe {

/// Whether the schema has a `<format>`, and so needs no C++.
bool defines_format(const Schema& schema);

/// The probe, framer, decoder and encoder of such a schema. Throws Error for any other.
Format make_format(const Schema& schema);

}  // namespace gnsspipe
