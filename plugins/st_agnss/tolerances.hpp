#pragma once

#include <gnsspipe/tolerances.hpp>

namespace st_agnss {

/// What ScriptEncoder may change, for the conformance checks.
gnsspipe::Tolerances tolerances_for(const gnsspipe::Record& record,
                                    const gnsspipe::Encoding& encoding);

}  // namespace st_agnss
