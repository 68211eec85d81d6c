#pragma once

#include <gnsspipe/record.hpp>

namespace csv {

/// The fixes in a table that this plugin wrote. See SinkType::read_back.
std::vector<gnsspipe::Record> read_back(std::string_view text);

}  // namespace csv
