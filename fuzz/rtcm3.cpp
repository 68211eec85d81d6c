#include <gnsspipe/fuzz.hpp>

GNSSPIPE_FUZZ_PLUGIN(register_rtcm3)
