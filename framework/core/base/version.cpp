#include <gnsspipe/version.hpp>

namespace gnsspipe {

std::string_view version() { return GNSSPIPE_VERSION; }

}  // namespace gnsspipe
