#pragma once

// OEM3 has a tracking status and satellite numbers of its own.

#include "measurement.hpp"

namespace novatel {

const Layout& oem3_status_layout();

void convert_from_oem3(Measurement& measurement);
/// Returns false if OEM3 has no such signal. `folds_sbas` is for RGED, whose PRN has 6 bits.
bool convert_to_oem3(Measurement& measurement, bool folds_sbas);

}  // namespace novatel
