#include "cli/ports/line_rate.hpp"

#include <asm/termbits.h>
#include <sys/ioctl.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <utility>

namespace gnsspipe::ports {
namespace {

/// A UART bears a difference of about this much between its two ends.
constexpr double rate_tolerance = 0.03;

/// Programs such as stty can read a rate only if it is given by its standard code.
tcflag_t code_of(int baud) {
  constexpr std::array<std::pair<int, tcflag_t>, 13> codes{{{300, B300},
                                                            {600, B600},
                                                            {1200, B1200},
                                                            {2400, B2400},
                                                            {4800, B4800},
                                                            {9600, B9600},
                                                            {19200, B19200},
                                                            {38400, B38400},
                                                            {57600, B57600},
                                                            {115200, B115200},
                                                            {230400, B230400},
                                                            {460800, B460800},
                                                            {921600, B921600}}};
  for (const auto& [rate, code] : codes) {
    if (rate == baud) return code;
  }
  return BOTHER;
}

}  // namespace

bool set_line_rate(int descriptor, int baud) {
  termios2 settings{};
  if (::ioctl(descriptor, TCGETS2, &settings) != 0) return false;
  settings.c_cflag = (settings.c_cflag & ~tcflag_t{CBAUD | CIBAUD}) | code_of(baud);
  settings.c_ispeed = settings.c_ospeed = static_cast<speed_t>(baud);
  if (::ioctl(descriptor, TCSETS2, &settings) != 0) return false;
  // A driver that cannot run at a rate takes another, and reports no error.
  const int taken = line_rate(descriptor).value_or(0);
  errno = EINVAL;
  return std::abs(taken - baud) <= rate_tolerance * baud;
}

std::optional<int> line_rate(int descriptor) {
  termios2 settings{};
  if (::ioctl(descriptor, TCGETS2, &settings) != 0) return {};
  return static_cast<int>(settings.c_ospeed);
}

}  // namespace gnsspipe::ports
