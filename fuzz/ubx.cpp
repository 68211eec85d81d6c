#include <gnsspipe/fuzz.hpp>

GNSSPIPE_FUZZ_PLUGIN(register_ubx)
