#pragma once

// Finding out how a receiver is connected.

#include <gnsspipe/link.hpp>

#include <array>

namespace gnsspipe {

/// At 8N1, a byte takes ten bits.
inline Duration time_on_wire(std::size_t bytes, int baud) {
  return Duration(std::chrono::seconds(10)) / baud * static_cast<std::int64_t>(bytes);
}

/// Asks the receiver something harmless, and returns whether it answered within the time-out.
using Ping = std::function<Task<bool>(Duration timeout)>;

/// The likeliest come first.
inline constexpr std::array usual_baud_rates{9600, 115200, 38400,  57600,  19200,
                                             4800, 230400, 460800, 921600, 14400};

/// Pings at the line's present rate, and then at the others if it has a rate at all. Returns
/// whether the receiver answered, and leaves the line at that rate, or else as it was.
Task<bool> find_baud(Link& link, Ping ping, std::span<const int> rates = usual_baud_rates);

/// Whether a Bluetooth or USB bridge stands before the receiver. A bridge ignores the line's rate,
/// and cannot follow a change of the receiver's own. So ask this before any such change.
/// It pings at a rate that no receiver uses, and then sets the line back.
Task<bool> is_behind_bridge(Link& link, Ping ping);

}  // namespace gnsspipe
