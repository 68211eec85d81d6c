#include <fmt/format.h>

#include <set>

#include "device/module.hpp"

namespace st_agnss {
namespace {

constexpr int max_passes = 5;
/// Ids have three digits.
constexpr std::int64_t id_limit = 1000;

}  // namespace

Task<Module::Pass> Module::dump_once(Kind kind,
                                     const std::function<void(const OrbitSentence&)>& take) {
  const std::string_view command = kind == Kind::ephemeris ? "PSTMDUMPEPHEMS" : "PSTMDUMPALMANAC";
  const std::string request = make_sentence(command);
  // A dumped orbit must not pass for the echo of one that was sent.
  awaiting_echo_.clear();
  co_await tell(request);
  const std::uint64_t garbled_before = garbled_orbits_;
  std::set<std::int64_t> seen;
  bool echoed = false;
  // The echo ends a dump. Without one, only new satellites keep it going.
  for (Deadline deadline = link_.after(timeout_); !echoed;) {
    const std::optional<std::string> text = co_await hear(deadline);
    if (!text) break;
    const Sentence sentence = split_sentence(*text);
    echoed = sentence.address == command;
    if (OrbitSentence::kind_of(sentence.address) != kind) continue;
    const std::optional<OrbitSentence> orbit = OrbitSentence::try_parse(sentence);
    if (!orbit || orbit->id < 0 || orbit->id >= id_limit) {
      ++garbled_orbits_;
    } else if (seen.insert(orbit->id).second) {
      deadline = link_.after(timeout_);
      take(*orbit);
    }
  }
  const bool garbled = garbled_orbits_ != garbled_before;
  co_await search_if_silent(request);
  co_return Pass{seen.size(), echoed || garbled || !seen.empty(), garbled};
}

// A dump has no count, so only another dump can show that a sentence went missing.
Task<std::optional<Module::Holdings>> Module::dump(Kind kind,
                                                   std::function<void(const OrbitSentence&)> take) {
  Holdings held;
  const std::function<void(const OrbitSentence&)> keep = [&](const OrbitSentence& orbit) {
    if (held.insert_or_assign(orbit.id, orbit).second && take) take(orbit);
  };
  std::optional<std::size_t> most_in_one_pass;
  bool answered = false;
  for (int number = 1; number <= max_passes; ++number) {
    const std::size_t known = held.size();
    const Pass pass = co_await dump_once(kind, keep);
    answered = answered || pass.answered;
    if (!pass.garbled) most_in_one_pass = std::max(most_in_one_pass.value_or(0), pass.seen);
    if (number == 1) continue;
    if (!answered) {
      // A module that holds nothing, and has no echo, is as silent as one that hears nothing.
      answered = co_await ping();
      if (!answered) co_return std::nullopt;
      continue;
    }
    if (held.size() == known && most_in_one_pass == known) co_return held;
  }
  setup_.diagnostics.warn(
      fmt::format("none of {} {} dumps came through whole, so some satellites may be missing; "
                  "check the cable",
                  max_passes, to_string(kind)));
  co_return held;
}

}  // namespace st_agnss
