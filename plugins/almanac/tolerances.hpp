#pragma once

#include <gnsspipe/tolerances.hpp>

namespace almanac {

/// What YumaEncoder may change, for the conformance checks.
gnsspipe::Tolerances tolerances_for(const gnsspipe::Record& record,
                                    const gnsspipe::Encoding& encoding);

}  // namespace almanac
