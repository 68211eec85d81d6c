#include "cli/common_actions.hpp"

#include <gnsspipe/simulator.hpp>

#include <fmt/format.h>

namespace gnsspipe::cli {
namespace {

using namespace std::chrono_literals;

Task<> listen(Link& link, const ActionSetup& setup) {
  const Duration timeout = setup.options.duration("timeout");
  try {
    for (;;) {
      const bool more = co_await link.wait(link.after(timeout));
      if (!more) break;
      link.host().deliver(link.received());
      link.discard();
    }
  } catch (const Interrupted&) {
    co_return;
  }
  throw Error(
      fmt::format("nothing was received for {} s: check that the receiver is on and sending, "
                  "the cable, --device and --baud",
                  to_seconds(timeout)));
}

Task<> replay(Link& link, const ActionSetup& setup) {
  constexpr std::size_t piece_size = 512;
  Simulator simulator(link, setup);
  for (;;) {
    while (!link.host().is_connected()) co_await link.sleep(20ms);
    co_await link.sleep(300ms);  // A client first sets its port up, and discards what is in it.
    for (Bytes rest = setup.files; !rest.empty() && link.host().is_connected();) {
      ByteBuffer piece;
      append(piece, rest.first(std::min(rest.size(), piece_size)));
      rest = rest.subspan(piece.size());
      co_await simulator.reply(piece);
      co_await link.sleep(1ms);
    }
    while (link.host().is_connected()) {
      co_await simulator.wait(link.after(20ms));
      link.discard();
    }
  }
}

}  // namespace

Action listen_action() {
  return {.options = {{.name = "timeout",
                       .type = OptionType::number,
                       .fallback = "30",
                       .help = "Give up after so many seconds of silence.",
                       .minimum = 0.1,
                       .maximum = 1e8}},
          .downloads = true,
          .run = listen};
}

Action replay_action(const std::string& plugin) {
  return {.plugin = plugin,
          .name = std::string(simulate_action),
          .options = Simulator::options(),
          .files = Action::Files::required,
          .files_as_they_are = true,
          .run = replay};
}

}  // namespace gnsspipe::cli
