#include "device/module.hpp"

#include <gnsspipe/baud.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace st_agnss {
namespace {

constexpr int default_baud = 9600;
/// A module that is still starting up hears nothing for a while.
constexpr int max_tries_for_time = 5;

std::string_view address_of(std::string_view sentence) { return split_sentence(sentence).address; }

/// An echo may spell its checksum in another way.
std::string without_checksum(std::string_view sentence) {
  return std::string(trim(sentence.substr(0, sentence.find('*'))));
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
                     .help = "Seconds between two commands. Over TCP give --baud too, so that "
                             "the time on the far wire is added.",
                     .minimum = 0.02,
                     .maximum = 10}};
  table.insert(table.end(), more.begin(), more.end());
  return table;
}

Module::Module(Link& link, const ActionSetup& setup)
    : link_(link),
      setup_(setup),
      gap_(setup.options.duration("gap")),
      timeout_(setup.options.duration("timeout")),
      began_(link.now()),
      sent_until_(began_ - gap_),
      restarted_(began_) {}

Time Module::time() const { return setup_.reference.at_or_now() + (link_.now() - began_); }

std::optional<std::string> Module::take_sentence() {
  return link_.take_sentence([this](std::string_view garbled) {
    if (OrbitSentence::kind_of(address_of(garbled))) ++garbled_orbits_;
  });
}

bool Module::answers_such(std::string_view sentence) const {
  const auto found = habits_.find(address_of(sentence));
  return found != habits_.end() && found->second == Habit::answers;
}

bool Module::echoes_such(std::string_view sentence) const {
  return echoed_addresses_.contains(address_of(sentence));
}

bool Module::has_echoed(std::string_view sentence) const {
  return !awaiting_echo_.contains(without_checksum(sentence));
}

Error Module::no_reply(std::string_view to_what) const {
  if (!was_heard_) {
    return link_.no_reply(std::string(to_what) + (link_.host().baud() ? " at any rate, nor" : ""));
  }
  return Error{
      fmt::format("no reply to {}, though the module can be heard. Check the wire to its RX pin, "
                  "and that it is a Teseo",
                  to_what)};
}

void Module::observe(const std::string& text) {
  const Sentence sentence = split_sentence(text);
  was_heard_ = true;
  if (awaiting_echo_.erase(without_checksum(text)) != 0) {
    echoed_addresses_.emplace(sentence.address);
    hears_us_ = true;
  }
  for (auto& [address, habit] : habits_) {
    const bool is_refusal = sentence.address == address + "ERROR";
    if (!is_refusal && sentence.address != address + "OK") continue;
    habit = Habit::answers;
    hears_us_ = true;
    if (is_refusal) ++stray_refusals_;
  }
  observe_fix(sentence);
}

Task<std::optional<std::string>> Module::hear(Deadline deadline) {
  for (;;) {
    if (std::optional<std::string> text = take_sentence()) {
      observe(*text);
      co_return text;
    }
    const bool more = co_await link_.wait(deadline);
    if (!more) co_return std::nullopt;
  }
}

Task<std::optional<std::string>> Module::expect(std::string_view one, std::string_view other,
                                                Duration patience) {
  const Deadline deadline = std::max(link_.now(), sent_until_) + patience;
  for (;;) {
    std::optional<std::string> text = co_await hear(deadline);
    if (!text || address_of(*text) == one || address_of(*text) == other) co_return text;
  }
}

Task<> Module::pause(Duration duration) { co_await expect("", "", duration); }

Task<> Module::tell(std::string sentence) {
  // This also uses up the replies to earlier commands.
  co_await pause(sent_until_ + gap_ - std::max(link_.now(), sent_until_));
  const Deadline start = link_.now();
  link_.send(sentence);
  awaiting_echo_.insert(without_checksum(sentence));
  // A serial server or a bridge takes the bytes at once, and has yet to send them.
  const int baud = link_.host().baud().value_or(setup_.baud.value_or(default_baud));
  sent_until_ = std::max(link_.now(), start + time_on_wire(sentence.size(), baud));
}

Task<Module::Answer> Module::try_once(std::string sentence, Duration patience) {
  const std::string accepted = std::string(address_of(sentence)) + "OK";
  const std::string refused = std::string(address_of(sentence)) + "ERROR";
  co_await tell(sentence);
  const std::optional<std::string> text = co_await expect(accepted, refused, patience);
  if (!text) co_return Answer::none;
  // An answer shows that the sentence has arrived. A rate that the user gave for TCP still counts.
  if (link_.host().baud() || !setup_.baud) sent_until_ = std::min(sent_until_, link_.now());
  if (address_of(*text) == accepted) co_return Answer::accepted;
  --stray_refusals_;
  co_return Answer::refused;
}

Task<bool> Module::search_if_silent(std::function<std::string()> make) {
  if (was_heard_ || !link_.host().baud() || std::exchange(has_searched_, true)) co_return false;
  const std::optional<int> given = link_.host().baud();
  // Any sound sentence shows the rate. The caller then sends its command again.
  const Ping is_heard = [&](Duration timeout) -> Task<bool> {
    const std::string sentence = make();
    co_await tell(sentence);
    co_await hear(link_.after(timeout));
    co_return was_heard_;
  };
  co_await find_baud(link_, is_heard);
  if (link_.host().baud() != given)
    setup_.diagnostics.note(fmt::format("the module is at {} baud", *link_.host().baud()));
  co_await pause(timeout_ / 4);
  co_return true;
}

Task<bool> Module::search_if_silent(const std::string& sentence) {
  return search_if_silent([sentence] { return sentence; });
}

Task<bool> Module::ping() {
  const std::string query = make_sentence("PSTMGETAGPSSTATUS");
  hears_us_ = false;
  for (int tries = 0; tries < max_tries && !hears_us_; ++tries) {
    co_await tell(query);
    const std::optional<std::string> text =
        co_await expect("PSTMAGPSSTATUS", address_of(query), timeout_);
    if (text) hears_us_ = true;
    co_await search_if_silent(query);
  }
  co_return hears_us_;
}

Task<> Module::await_echoes() {
  const auto is_due = [this](const std::string& sentence) { return echoes_such(sentence); };
  for (Deadline deadline = link_.after(timeout_);
       std::any_of(awaiting_echo_.begin(), awaiting_echo_.end(), is_due);) {
    const std::size_t before = awaiting_echo_.size();
    const std::optional<std::string> text = co_await hear(deadline);
    if (!text) break;
    if (awaiting_echo_.size() != before) deadline = link_.after(timeout_);
  }
}

Task<std::string> Module::ask(std::string body, std::string_view reply, std::string_view refusal) {
  const std::string sentence = make_sentence(body);
  bool refused = false;
  for (int tries = 0; tries < max_tries; ++tries) {
    co_await tell(sentence);
    const std::optional<std::string> text = co_await expect(reply, refusal, timeout_);
    if (text && address_of(*text) == reply) co_return *text;
    refused = refused || text;
    co_await search_if_silent(sentence);
  }
  if (!refused) throw no_reply("$" + body);
  throw Error(fmt::format("the module refused ${} with ${}; its firmware may lack that function",
                          body, refusal));
}

Task<Module::Answer> Module::offer(std::string sentence) {
  Habit& habit = habits_[std::string(address_of(sentence))];
  Answer verdict = Answer::none;
  for (int tries = 0; tries < max_tries && verdict != Answer::accepted; ++tries) {
    // Waiting in vain would delay the very fix that the data is to hasten.
    const Duration patience = habit == Habit::answers ? timeout_
                              : habit == Habit::mute  ? gap_
                                                      : timeout_ / 4;
    const Answer answer = co_await try_once(sentence, patience);
    if (answer != Answer::none) verdict = answer;
    const bool has_searched = co_await search_if_silent(sentence);
    if (!has_searched && habit != Habit::answers) break;
  }
  if (habit == Habit::unknown) habit = Habit::mute;
  co_return verdict;
}

Task<Module::Answer> Module::insist(std::function<std::string()> make) {
  const std::string address(address_of(make()));
  habits_[address] = Habit::answers;
  int refusals = 0;
  for (int tries = 0; tries < max_tries_for_time && refusals < max_tries; ++tries) {
    const std::string sentence = make();
    const Answer answer = co_await try_once(sentence, timeout_);
    if (answer == Answer::accepted) co_return answer;
    ++(answer == Answer::refused ? refusals : missed_replies_);
    co_await search_if_silent(make);
  }
  if (refusals == 0) throw no_reply("$" + address);
  co_return Answer::refused;
}

}  // namespace st_agnss
