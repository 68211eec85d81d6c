#pragma once

#include <gnsspipe/tolerances.hpp>

namespace skytraq {

/// What StreamEncoder may change, for the conformance checks.
gnsspipe::Tolerances tolerances_for(const gnsspipe::Record& record,
                                    const gnsspipe::Encoding& encoding);

}  // namespace skytraq
