#pragma once

#include <gnsspipe/tolerances.hpp>

namespace mtk_epo {

/// What EpoEncoder may change, for the conformance checks.
gnsspipe::Tolerances tolerances_for(const gnsspipe::Record& record,
                                    const gnsspipe::Encoding& encoding);

}  // namespace mtk_epo
