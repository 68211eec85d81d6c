#pragma once

#include <gnsspipe/registry.hpp>

namespace gnsspipe {

/// Makes a sink of a format's encoder.
SinkType sink_for_encoder(const Format& format);

}  // namespace gnsspipe
