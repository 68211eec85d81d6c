#include "device/injection.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace st_agnss {
namespace {

using Answer = Module::Answer;

std::string list_of(const std::vector<OrbitSentence>& orbits) {
  constexpr std::size_t most_named = 8;
  std::string text;
  for (const OrbitSentence& orbit : std::span(orbits).first(std::min(orbits.size(), most_named))) {
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", to_string(orbit.kind), orbit.id);
  }
  if (orbits.size() > most_named) text += fmt::format(" and {} more", orbits.size() - most_named);
  return text;
}

/// Spare bits may differ, and the module may have had a newer one from the sky meanwhile.
bool stands_for(const OrbitSentence& held, const OrbitSentence& sent) {
  const std::optional<Record> theirs = held.try_unpack();
  const std::optional<Record> ours = sent.try_unpack();
  return theirs && ours && (theirs->data == ours->data || theirs->time() > ours->time());
}

}  // namespace

Injection::Injection(Module& module)
    : module_(module), host_(module.link().host()), orbits_(find_orbits(module.setup().files)) {
  if (const auto text = module.setup().options.text("position")) {
    position_ = RoughPosition::parse(*text);
  }
}

Task<> Injection::send_time() {
  std::optional<RoughPosition> position = position_;
  Time sent;
  const std::function<std::string()> make = [&] {
    sent = module_.time().rounded(std::chrono::seconds(1));
    return write_start(sent, position);
  };
  Diagnostics& diagnostics = module_.setup().diagnostics;
  Answer answer = co_await module_.insist(make);
  if (answer == Answer::refused && position) {
    diagnostics.warn("the module refused the position, which it takes only after a cold start");
    position.reset();
    answer = co_await module_.insist(make);
  }
  if (answer == Answer::refused) {
    diagnostics.warn("the module refused the time; the orbits help only if it has its own");
  }
  has_sent_time_ = true;
  const char* outcome = answer == Answer::accepted ? "acknowledged" : "refused";
  host_.report(position ? "time and position" : "time",
               fmt::format("{}, {}", to_string(sent), outcome));
}

Task<Answer> Injection::send(const OrbitSentence& orbit) {
  const std::string text = orbit.text();
  const Answer answer = co_await module_.offer(text);
  if (answer != Answer::none || !module_.answers_such(text)) co_return answer;
  // Else a pulled cable would cost three time-outs for each orbit that is left.
  const bool is_there = co_await module_.ping();
  if (!is_there) throw module_.no_reply(list_of({orbit}));
  co_return answer;
}

Injection::Delivery Injection::delivery_of(std::size_t index) const {
  if (answers_[index] != Answer::none) return Delivery::confirmed;
  const std::string text = orbits_[index].text();
  if (module_.answers_such(text)) return Delivery::lost;
  if (module_.has_echoed(text)) return Delivery::confirmed;
  return was_deaf_ || module_.echoes_such(text) ? Delivery::lost : Delivery::unknown;
}

// A loss of all orbits of one kind looks like firmware that does not confirm that kind. So if the
// module confirms anything else, they get a second try.
bool Injection::deserves_retry(std::size_t index, int round) const {
  const auto is_answered = [this](std::size_t other) { return answers_[other] != Answer::none; };
  const Delivery delivery = delivery_of(index);
  if (delivery != Delivery::unknown) return delivery == Delivery::lost;
  return round == 1 && (module_.echoes_at_all() || any_orbit(is_answered));
}

bool Injection::any_orbit(const std::function<bool(std::size_t)>& test) const {
  for (std::size_t index = 0; index < orbits_.size(); ++index) {
    if (test(index)) return true;
  }
  return false;
}

// Some firmware neither answers nor echoes an orbit, and so looks like a module that is deaf. The
// time tells the two apart, since every module answers that.
Task<> Injection::check_hearing() {
  const std::function<std::string()> time_alone = [this] {
    return write_start(module_.time().rounded(std::chrono::seconds(1)), std::nullopt);
  };
  const int missed_before = module_.missed_replies();
  co_await module_.insist(time_alone);
  was_deaf_ = module_.missed_replies() != missed_before;
}

Task<> Injection::send_orbits() {
  constexpr int max_rounds = 3;
  const auto is_in_doubt = [this](std::size_t index) {
    return delivery_of(index) != Delivery::confirmed;
  };
  answers_.assign(orbits_.size(), Answer::none);
  bool is_settled = true;
  for (int round = 0; round < max_rounds; ++round) {
    for (std::size_t index = 0; index < orbits_.size(); ++index) {
      if (round != 0 && !deserves_retry(index, round)) continue;
      answers_[index] = co_await send(orbits_[index]);
      host_.progress(index + 1, orbits_.size());
    }
    if (any_orbit(is_in_doubt)) co_await module_.await_echoes();
    is_settled = !any_orbit(is_in_doubt);
    if (is_settled || !has_sent_time_) break;
    co_await check_hearing();
    if (!any_orbit([&](std::size_t index) { return deserves_retry(index, round + 1); })) break;
  }
  report_orbits();
  // Without a time to send, only a dump can tell.
  if (!is_settled && !has_sent_time_) co_await verify();
}

void Injection::report_orbits() const {
  KindCounts sent;
  KindCounts acknowledged;
  std::vector<OrbitSentence> refused;
  std::vector<OrbitSentence> lost;
  for (std::size_t index = 0; index < orbits_.size(); ++index) {
    const OrbitSentence& orbit = orbits_[index];
    ++sent[orbit.kind];
    if (answers_[index] == Answer::accepted) ++acknowledged[orbit.kind];
    if (answers_[index] == Answer::refused) refused.push_back(orbit);
    if (has_sent_time_ && delivery_of(index) == Delivery::lost) lost.push_back(orbit);
  }
  for (const Kind kind : orbit_kinds) {
    if (sent[kind] == 0) continue;
    host_.report(kind == Kind::ephemeris ? "ephemerides" : "almanacs",
                 fmt::format("{} sent, {} acknowledged", sent[kind], acknowledged[kind]));
  }
  if (!refused.empty()) {
    throw Error(
        fmt::format("the module refused {}. Try -O systems= with only those that it "
                    "tracks, or for old firmware -O almanac_size=32",
                    list_of(refused)));
  }
  if (!lost.empty()) {
    throw Error(fmt::format(
        "the module did not confirm {}. Check the cable, or try a longer -O gap=", list_of(lost)));
  }
}

Task<std::vector<OrbitSentence>> Injection::find_missing() {
  std::vector<OrbitSentence> missing;
  const std::function<void(const OrbitSentence&)> ignore;
  for (const Kind kind : orbit_kinds) {
    std::optional<Module::Holdings> held;
    for (const OrbitSentence& orbit : orbits_) {
      if (orbit.kind != kind) continue;
      if (!held) held = co_await module_.dump(kind, ignore);
      if (!held) throw module_.no_reply("the request for a dump, to verify");
      const auto found = held->find(orbit.id);
      if (found == held->end() || !stands_for(found->second, orbit)) missing.push_back(orbit);
    }
  }
  co_return missing;
}

Task<> Injection::verify() {
  is_verified_ = true;
  std::vector<OrbitSentence> missing = co_await find_missing();
  if (!missing.empty()) {
    module_.setup().diagnostics.note("sending again: " + list_of(missing));
    for (const OrbitSentence& orbit : missing) co_await send(orbit);
    missing = co_await find_missing();
  }
  host_.report("verified",
               fmt::format("{} of {}", orbits_.size() - missing.size(), orbits_.size()));
  if (!missing.empty()) {
    throw Error(
        fmt::format("the module does not hold {}. Try a longer -O gap=, or -O systems= "
                    "with only those that it tracks",
                    list_of(missing)));
  }
}

}  // namespace st_agnss
