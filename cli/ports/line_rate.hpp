#pragma once

// These have a file of their own, since Linux's header for any rate clashes with <termios.h>.

#include <optional>

namespace gnsspipe::ports {

/// Returns whether the terminal took the rate, which need not be a standard one. If not, errno is
/// set.
bool set_line_rate(int descriptor, int baud);
std::optional<int> line_rate(int descriptor);

}  // namespace gnsspipe::ports
