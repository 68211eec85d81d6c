#pragma once

#include <gnsspipe/tolerances.hpp>

#include "schema/fix_spec.hpp"

namespace gnsspipe {

/// What writing the fix as that message may change, going by the steps of the message's fields.
Tolerances fix_tolerances(const FixSpec& spec, const Fix& fix);

}  // namespace gnsspipe
