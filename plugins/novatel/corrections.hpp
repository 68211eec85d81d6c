#pragma once

#include "log.hpp"

namespace novatel {

/// The format-neutral "ionosphere" and "utc" messages in a log, if the receiver had their values.
std::vector<Message> read_corrections(const Log& log, const ReferenceTime& reference);

}  // namespace novatel
