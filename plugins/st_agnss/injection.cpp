#include "injection.hpp"

#include <fmt/format.h>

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
  Answer answer = co_await module_.offer(make);
  if (answer == Answer::refused && position) {
    diagnostics.warn("the module refused the position, which it takes only after a cold start");
    position.reset();
    answer = co_await module_.offer(make);
  }
  if (answer == Answer::refused) {
    diagnostics.warn("the module refused the time; the orbits help only if it has its own");
  }
  const char* outcome = answer == Answer::accepted  ? "acknowledged"
                        : answer == Answer::refused ? "refused"
                                                    : "not acknowledged";
  host_.report(position ? "time and position" : "time",
               fmt::format("{}, {}", to_string(sent), outcome));
}

Task<Answer> Injection::send(const OrbitSentence& orbit) {
  return module_.offer([&orbit] { return orbit.text(); });
}

Task<> Injection::send_orbits() {
  KindCounts sent;
  KindCounts acknowledged;
  std::vector<OrbitSentence> refused;
  for (const OrbitSentence& orbit : orbits_) {
    const Answer answer = co_await send(orbit);
    ++sent[orbit.kind];
    if (answer == Answer::accepted) ++acknowledged[orbit.kind];
    if (answer == Answer::refused) refused.push_back(orbit);
    host_.progress(sent.total(), orbits_.size());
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
}

Task<std::vector<OrbitSentence>> Injection::find_missing() {
  std::vector<OrbitSentence> missing;
  const std::function<void(const OrbitSentence&)> ignore;
  for (const Kind kind : orbit_kinds) {
    std::optional<Module::Holdings> held;
    for (const OrbitSentence& orbit : orbits_) {
      if (orbit.kind != kind) continue;
      if (!held) held = co_await module_.dump(kind, ignore);
      if (!held) throw module_.link().no_reply("the request for a dump, to verify");
      const auto found = held->find(orbit.id);
      if (found == held->end() || !stands_for(found->second, orbit)) missing.push_back(orbit);
    }
  }
  co_return missing;
}

Task<> Injection::verify() {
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
