#include "cli/ports/carrier.hpp"

#include <algorithm>

#include "cli/ports/stop_signals.hpp"

namespace gnsspipe::ports {
namespace {

/// How soon Ctrl-C is noticed.
constexpr Duration longest_read = std::chrono::milliseconds(50);

}  // namespace

void PortHost::carry(const Action& action, const ActionSetup& setup) {
  const sigset_t stop_signals = block_stop_signals();
  Conversation conversation(action, setup, *this);
  while (!conversation.is_over()) {
    const timespec at_once{};
    if (sigtimedwait(&stop_signals, nullptr, &at_once) > 0) {
      conversation.interrupt();
      continue;
    }
    const Deadline until = std::min(conversation.deadline(), now() + longest_read);
    try {
      conversation.advance(port_.read(std::max(until - now(), Duration(1))));
    } catch (const HungUp& error) {
      conversation.hang_up(error.what());
    }
  }
  conversation.check();
}

}  // namespace gnsspipe::ports
