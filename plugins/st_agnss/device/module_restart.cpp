#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include "commands.hpp"
#include "device/module.hpp"

namespace st_agnss {
namespace {

struct FixReport {
  bool has_fix{};
  std::optional<LatLon> position{};
};

/// From GGA or RMC. Dead reckoning is no fix.
std::optional<FixReport> read_fix_report(const Sentence& sentence) {
  if (sentence.address.starts_with('P')) return {};
  if (sentence.address.ends_with("GGA")) {
    const std::int64_t quality = parse_integer(sentence[5]).value_or(0);
    return FixReport{quality >= 1 && quality <= 5, read_lat_lon(sentence, 1)};
  }
  if (!sentence.address.ends_with("RMC")) return {};
  return FixReport{sentence[1] == "A" && sentence[11] != "E", read_lat_lon(sentence, 2)};
}

}  // namespace

void Module::observe_fix(const Sentence& sentence) {
  const std::optional<FixReport> report = read_fix_report(sentence);
  if (report && !report->has_fix) last_without_fix_ = link_.now();
  if (report && report->has_fix && !first_fix_) {
    first_fix_ = {link_.now() - restarted_, report->position};
  }
}

Task<bool> Module::try_restart(std::string address) {
  const std::string sentence = make_sentence(address);
  co_await tell(sentence);
  restarted_ = link_.now();
  // What comes before the echo, or soon after a command without one, was already on its way.
  const Deadline settled = link_.after(timeout_ / 4);
  const Deadline deadline = link_.after(timeout_ * 2);
  for (;;) {
    const std::optional<std::string> text = co_await hear(deadline);
    if (!text) break;
    if (split_sentence(*text).address == address ||
        (last_without_fix_ && *last_without_fix_ >= settled))
      co_return true;
  }
  co_await search_if_silent(sentence);
  co_return false;
}

Task<bool> Module::restart(std::string address) {
  bool has_pinged = false;
  for (int tries = 0; tries <= max_tries; ++tries) {
    const bool is_without_fix = co_await try_restart(address);
    if (!is_without_fix) continue;
    // A module that had no fix to lose may not have heard the command at all.
    if (hears_us_ || first_fix_ || std::exchange(has_pinged, true)) {
      const bool is_proven = hears_us_ || first_fix_;
      first_fix_.reset();
      hears_us_ = false;
      co_return is_proven;
    }
    co_await ping();
  }
  if (!first_fix_) throw no_reply("$" + address);
  throw Error(fmt::format(
      "the module kept its fix after ${}: check the wire to its RX pin, and that it is a Teseo",
      address));
}

Task<std::optional<Module::FirstFix>> Module::await_fix(Duration since_restart) {
  while (!first_fix_) {
    const std::optional<std::string> text = co_await hear(restarted_ + since_restart);
    if (!text) break;
  }
  co_return first_fix_;
}

}  // namespace st_agnss
