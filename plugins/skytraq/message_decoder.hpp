#pragma once

#include "measurements.hpp"

namespace skytraq {

Option phase_option();
/// The table of binary messages, with the plugin's own entries.
DissectorTable message_table();

/// Hands the payload of a binary message to the entry for its id.
void decode_message(const Frame& frame, DecoderOutput& out);

}  // namespace skytraq
