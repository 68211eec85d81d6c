#pragma once

#include "measurement.hpp"

namespace novatel {

/// Adds what it can of a RANGECMP2 log, and reports the rest. Returns whether it was read whole.
bool read_rangecmp2(Bytes blocks, std::vector<Measurement>& measurements, DecoderOutput& out);

}  // namespace novatel
