#include <fmt/format.h>

#include "commands.hpp"
#include "device/actions.hpp"
#include "device/module.hpp"

namespace st_agnss {
namespace {

constexpr Duration status_interval = std::chrono::seconds(1);

/// The setting takes effect only once it is saved and the module has rebooted.
Task<> configure_agps(Module& module, bool enable) {
  const std::string setting = enable ? "PSTMCFGAGPS,1" : "PSTMCFGAGPS,0";
  const std::string save = "PSTMSAVEPAR";
  const std::string reboot = make_sentence("PSTMSRR");
  co_await module.ask(setting, "PSTMCFGAGPSOK", "PSTMCFGAGPSERROR");
  co_await module.ask(save, "PSTMSAVEPAROK", "PSTMSAVEPARERROR");
  co_await module.tell(reboot);
  co_await module.pause(module.setup().options.duration("timeout"));
}

Task<> switch_engine(Module& module, bool on) {
  const std::string command = on ? "PSTMSTAGPSONOFF,1" : "PSTMSTAGPSONOFF,0";
  const std::string_view reply = on ? "PSTMPOLSTARTED" : "PSTMPOLSUSPENDED";
  co_await module.ask(command, reply, "PSTMPOLONOFFERROR");
  module.link().host().report("stagps", on ? "started" : "suspended");
}

Task<> report_status(Module& module) {
  Link& link = module.link();
  const Duration wait = module.setup().options.duration("wait");
  const Deadline deadline = link.after(wait);
  const std::string query = "PSTMGETAGPSSTATUS";
  for (;;) {
    const std::string reply = co_await module.ask(query, "PSTMAGPSSTATUS", "");
    const std::string status(split_sentence(reply)[0]);
    if (status == "0") {
      link.host().report("predictions", "complete");
      co_return;
    }
    if (link.now() >= deadline) {
      link.host().report("predictions", fmt::format("in progress (status {})", status));
      if (wait == Duration::zero()) co_return;
      throw Error(fmt::format("the predictions are not complete after {} s; raise -O wait=",
                              to_seconds(wait)));
    }
    co_await module.pause(status_interval);
  }
}

Task<> control_stagps(Link& link, const ActionSetup& setup) {
  Module module(link, setup);
  const std::string command = *setup.options.text("command");
  if (command == "enable") {
    co_await configure_agps(module, true);
    co_await switch_engine(module, true);
    co_await report_status(module);
  } else if (command == "disable") {
    co_await configure_agps(module, false);
    link.host().report("stagps", "disabled");
  } else if (command == "suspend") {
    co_await switch_engine(module, false);
  } else if (command == "invalidate") {
    const std::string erase = "PSTMSTAGPSINVALIDATE,1";
    co_await module.ask(erase, "PSTMSTAGPSINVALIDATEOK", "PSTMSTAGPSINVALIDATEERROR");
    link.host().report("stagps", "database erased");
  } else {
    co_await report_status(module);
  }
}

}  // namespace

Action stagps_action() {
  return {.plugin = format_name,
          .name = "stagps",
          .summary = "Control the module's own prediction of ephemerides",
          .options = Module::options(
              {{.name = "command",
                .type = OptionType::choice,
                .fallback = "status",
                .help = "enable and disable save the module's settings, and reboot it. invalidate "
                        "erases what it has learnt.",
                .choices = {"status", "enable", "suspend", "invalidate", "disable"}},
               {.name = "wait",
                .type = OptionType::number,
                .fallback = "0",
                .help = "Wait up to so many seconds for the predictions to be complete.",
                .minimum = 0,
                .maximum = 3600}}),
          .run = control_stagps};
}

}  // namespace st_agnss
