#pragma once

#include <gnsspipe/tolerances.hpp>

namespace falcom {

/// What HistoryEncoder may change, for the conformance checks.
gnsspipe::Tolerances tolerances_for(const gnsspipe::Record& record,
                                    const gnsspipe::Encoding& encoding);

}  // namespace falcom
