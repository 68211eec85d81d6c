#pragma once

#include "sets.hpp"

namespace mtk_epo {

/// Makes an action's files one plain EPO file, whatever options the user gives.
inline OptionValues as_plain_file() { return {{"format", "file"}, {"position", ""}}; }

/// The sets of that file. Throws Error if there are none.
EpoSets read_sets(Bytes file);

}  // namespace mtk_epo
