#include "module.hpp"

#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include "commands.hpp"

namespace st_agnss {
namespace {

constexpr int max_tries = 3;

std::string_view address_of(std::string_view sentence) { return split_sentence(sentence).address; }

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

OptionTable Module::options(const OptionTable& more) {
  OptionTable table{{.name = "timeout",
                     .type = OptionType::number,
                     .fallback = "2",
                     .help = "Seconds to wait for a reply.",
                     .minimum = 0.05,
                     .maximum = 60},
                    {.name = "gap",
                     .type = OptionType::number,
                     .fallback = "0.025",
                     .help = "Seconds between two commands. Over a serial server, add the time "
                             "that 180 characters take.",
                     .minimum = 0.02,
                     .maximum = 10}};
  table.insert(table.end(), more.begin(), more.end());
  return table;
}

Module::Module(Link& link, const ActionSetup& setup)
    : link_(link),
      setup_(setup),
      gap_(seconds_of(setup.options, "gap")),
      timeout_(seconds_of(setup.options, "timeout")),
      began_(link.now()),
      next_send_(began_),
      restarted_(began_) {}

Time Module::time() const { return setup_.reference.at_or_now() + (link_.now() - began_); }

std::optional<std::string> Module::take_sentence() {
  return link_.take_sentence([this](std::string_view garbled) {
    if (OrbitSentence::kind_of(address_of(garbled))) ++garbled_orbits_;
  });
}

void Module::observe(const Sentence& sentence) {
  was_heard_ = true;
  for (auto& [address, habit] : habits_) {
    const bool is_refusal = sentence.address == address + "ERROR";
    if (is_refusal || sentence.address == address + "OK") habit = Habit::answers;
    if (is_refusal) ++stray_refusals_;
  }
  const std::optional<FixReport> report = read_fix_report(sentence);
  if (report && !report->has_fix) last_without_fix_ = link_.now();
  if (report && report->has_fix && !first_fix_) {
    first_fix_ = {link_.now() - restarted_, report->position};
  }
}

Task<std::optional<std::string>> Module::hear(Deadline deadline) {
  for (;;) {
    if (std::optional<std::string> text = take_sentence()) {
      observe(split_sentence(*text));
      co_return text;
    }
    const bool more = co_await link_.wait(deadline);
    if (!more) co_return std::nullopt;
  }
}

Task<std::optional<std::string>> Module::expect(std::string_view one, std::string_view other,
                                                Duration patience) {
  const Deadline deadline = link_.after(patience);
  for (;;) {
    std::optional<std::string> text = co_await hear(deadline);
    if (!text || address_of(*text) == one || address_of(*text) == other) co_return text;
  }
}

Task<> Module::pause(Duration duration) { co_await expect("", "", duration); }

Task<> Module::tell(std::string sentence) {
  // This also uses up the replies to earlier commands.
  co_await pause(next_send_ - link_.now());
  link_.send(sentence);
  next_send_ = link_.after(gap_);
}

Task<std::string> Module::ask(std::string body, std::string_view reply, std::string_view refusal) {
  const std::string sentence = make_sentence(body);
  bool refused = false;
  for (int tries = 0; tries < max_tries; ++tries) {
    co_await tell(sentence);
    const std::optional<std::string> text = co_await expect(reply, refusal, timeout_);
    if (text && address_of(*text) == reply) co_return *text;
    refused = refused || text;
  }
  if (!refused) throw link_.no_reply("$" + body);
  throw Error(fmt::format("the module refused ${} with ${}; its firmware may lack that function",
                          body, refusal));
}

Task<Module::Answer> Module::offer(std::function<std::string()> make) {
  const std::string address(address_of(make()));
  const std::string accepted = address + "OK";
  const std::string refused = address + "ERROR";
  Habit& habit = habits_[address];
  Answer answer = Answer::none;
  for (int tries = 0; tries < max_tries; ++tries) {
    const std::string sentence = make();
    co_await tell(sentence);
    // Waiting in vain would delay the very fix that the data is to hasten.
    const Duration patience = habit == Habit::answers ? timeout_
                              : habit == Habit::mute  ? gap_
                                                      : timeout_ / 4;
    const std::optional<std::string> text = co_await expect(accepted, refused, patience);
    if (text && address_of(*text) == accepted) co_return Answer::accepted;
    if (text) {
      --stray_refusals_;
      answer = Answer::refused;
    } else if (habit != Habit::answers) {
      break;
    }
  }
  if (answer == Answer::none) habit = Habit::mute;
  co_return answer;
}

Task<> Module::restart(std::string address) {
  const std::string sentence = make_sentence(address);
  for (int tries = 0; tries < max_tries; ++tries) {
    co_await tell(sentence);
    restarted_ = link_.now();
    // What comes before the echo, or soon after a command without one, was already on its way.
    const Deadline settled = link_.after(timeout_ / 4);
    const Deadline deadline = link_.after(timeout_ * 2);
    for (;;) {
      const std::optional<std::string> text = co_await hear(deadline);
      if (!text) break;
      if (address_of(*text) == address || (last_without_fix_ && *last_without_fix_ >= settled)) {
        first_fix_.reset();
        co_return;
      }
    }
  }
  if (!first_fix_) throw link_.no_reply("$" + address);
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
