#include <gnsspipe/simulator.hpp>

#include "device/actions.hpp"
#include "device/simulated_module.hpp"

namespace st_agnss {
namespace {

Task<> simulate(Link& link, const ActionSetup& setup) {
  Simulator line(link, setup);
  SimulatedModule module(link, setup);
  const std::function<bool()> refuse = [&] { return line.refuses(); };
  const Duration interval = setup.options.duration("interval");
  Deadline next_epoch = link.after(interval);
  // A module goes on reporting while it is given orbits, however fast they come.
  const auto report_if_due = [&] {
    if (link.now() < next_epoch) return;
    next_epoch = link.after(interval);
    const std::string epoch = module.next_epoch();
    if (!module.is_rebooting() && link.host().is_connected()) link.send(epoch);
  };
  for (;; report_if_due()) {
    const std::optional<std::string> text = link.take_sentence();
    if (!text) {
      co_await line.wait(next_epoch);
      continue;
    }
    const Sentence command = split_sentence(*text);
    if (module.is_rebooting() || !command.address.starts_with("PSTM")) continue;
    SimulatedModule::Sentences replies = module.execute(command, refuse);
    if (setup.options.flag("echo") && !module.is_rebooting()) replies.push_back(*text + "\r\n");
    for (const std::string& reply : replies) co_await line.reply(reply);
  }
}

Option seconds_option(const char* name, const char* fallback, const char* help) {
  return {.name = name,
          .type = OptionType::number,
          .fallback = fallback,
          .help = help,
          .minimum = 0.05,
          .maximum = 1e6};
}

}  // namespace

Action simulator_action() {
  return {
      .plugin = format_name,
      .name = std::string(simulate_action),
      .summary = "Play a Teseo that holds the ephemerides and almanacs of any files",
      .options = Simulator::options(
          {flag_option("acknowledge",
                       "Answer ephemerides and almanacs, as ST's manual has it and Quectel's not.",
                       true),
           flag_option("echo", "Repeat each command after carrying it out.", true),
           seconds_option("interval", "1", "Seconds between two reports of RMC and GGA."),
           seconds_option("unaided", "32", "Seconds to a fix without help."),
           seconds_option("aided", "1", "Seconds to a fix with the time and four ephemerides.")}),
      .files = Action::Files::optional,
      .files_as_they_are = true,
      .run = simulate};
}

}  // namespace st_agnss
