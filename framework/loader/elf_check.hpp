#pragma once

#include <string>

namespace gnsspipe {

/// Throws Error for a shared library that was cut short, as by a failed copy.
/// The system's loader would map it all the same, and the process would die on touching it.
void require_whole_library(const std::string& path);

}  // namespace gnsspipe
