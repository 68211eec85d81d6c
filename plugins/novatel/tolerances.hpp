#pragma once

#include <gnsspipe/tolerances.hpp>

namespace novatel {

/// What LogEncoder may change, for the conformance checks.
gnsspipe::Tolerances tolerances_for(const gnsspipe::Record& record,
                                    const gnsspipe::Encoding& encoding);

}  // namespace novatel
