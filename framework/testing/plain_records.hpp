#pragma once

#include <gnsspipe/record.hpp>

namespace gnsspipe {

/// A few records from around that time, with values that any encoder of their kind can write.
/// There are no such messages.
std::vector<Record> make_plain_records(Kind kind, Time time);

}  // namespace gnsspipe
