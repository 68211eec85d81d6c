#include "device/simulated_module.hpp"

#include <gnsspipe/orbit.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

namespace st_agnss {
namespace {

/// The bits of $PSTMCOLD's mask.
constexpr std::uint64_t clears_almanacs = 1;
constexpr std::uint64_t clears_ephemerides = 2;
constexpr std::uint64_t clears_time = 8;
constexpr std::uint64_t cold_mask = 0xE;

constexpr int satellites_for_fix = 4;
constexpr Duration reboot_time = std::chrono::milliseconds(500);
constexpr Duration prediction_time = std::chrono::seconds(3);

SimulatedModule::Sentences say(std::string_view body) { return {make_sentence(body)}; }

SimulatedModule::Sentences verdict(std::string_view address, bool accepted) {
  return say(fmt::format("{}{}", address, accepted ? "OK" : "ERROR"));
}

}  // namespace

SimulatedModule::SimulatedModule(const Link& link, const ActionSetup& setup)
    : link_(link),
      diagnostics_(setup.diagnostics),
      acknowledges_(setup.options.flag("acknowledge")),
      unaided_search_(setup.options.duration("unaided")),
      aided_search_(setup.options.duration("aided")),
      clock_start_(setup.reference.at_or_now() - link.now().time_since_epoch()),
      fix_due_(link.after(unaided_search_)) {
  for (const OrbitSentence& orbit : find_orbits(setup.files))
    orbits_[{orbit.kind, orbit.id}] = orbit;
}

SimulatedModule::Sentences SimulatedModule::execute(const Sentence& command,
                                                    const std::function<bool()>& refuse) {
  const std::string_view address = command.address;
  if (OrbitSentence::kind_of(address)) {
    const bool stored = !refuse() && store(command);
    return acknowledges_ ? verdict(address, stored) : Sentences();
  }
  if (address == "PSTMINITTIME" || address == "PSTMINITGPS") {
    return verdict(address, !refuse() && initialise(command));
  }
  if (address == "PSTMDUMPEPHEMS") return dump(Kind::ephemeris);
  if (address == "PSTMDUMPALMANAC") return dump(Kind::almanac);
  if (address == "PSTMCLREPHS") erase(Kind::ephemeris);
  if (address == "PSTMCLRALMS") erase(Kind::almanac);
  if (address == "PSTMCOLD") {
    restart(parse_hex(command[0].substr(command[0].starts_with("0x") ? 2 : 0)).value_or(cold_mask));
  }
  if (address == "PSTMWARM") restart(clears_ephemerides);
  if (address == "PSTMHOT") restart(0);
  if (address == "PSTMGPSSUSPEND") return say("PSTMGPSSUSPENDED");
  return execute_stagps(command, refuse);
}

SimulatedModule::Sentences SimulatedModule::execute_stagps(const Sentence& command,
                                                           const std::function<bool()>& refuse) {
  const std::string_view address = command.address;
  const bool on = command[0] == "1";
  const bool is_switch = on || command[0] == "0";
  if (address == "PSTMCFGAGPS") {
    const bool accepted = !refuse() && is_switch;
    if (accepted) agps_.configured = on;
    return verdict(address, accepted);
  }
  if (address == "PSTMSAVEPAR") {
    const bool accepted = !refuse();
    if (accepted) agps_.saved = agps_.configured;
    return verdict(address, accepted);
  }
  if (address == "PSTMSRR") {
    agps_.active = agps_.configured = agps_.saved;
    agps_.running = false;
    booted_ = link_.after(reboot_time);
    restart(0);
  }
  if (address == "PSTMSTAGPSONOFF") {
    if (refuse() || !is_switch || (on && !agps_.active)) return say("PSTMPOLONOFFERROR");
    agps_.running = on;
    agps_.busy_until = link_.after(on ? prediction_time : Duration());
    return say(on ? "PSTMPOLSTARTED" : "PSTMPOLSUSPENDED");
  }
  if (address == "PSTMSTAGPSINVALIDATE") {
    if (refuse() || !on) return verdict(address, false);
    agps_.trained = false;
    return say("PSTMSTAGPSINVALIDATEOK,1");
  }
  if (address != "PSTMGETAGPSSTATUS") return {};
  return say(link_.now() < agps_.busy_until ? "PSTMAGPSSTATUS,1" : "PSTMAGPSSTATUS,0");
}

bool SimulatedModule::store(const Sentence& command) {
  const std::optional<OrbitSentence> orbit = OrbitSentence::try_parse(command);
  if (!orbit || !orbit->try_unpack()) return false;
  orbits_[{orbit->kind, orbit->id}] = *orbit;
  return true;
}

bool SimulatedModule::initialise(const Sentence& command) {
  Message message;
  try {
    message = *read_command(command);
  } catch (const ValueError&) {
    return false;
  }
  if (message.time->calendar().year < earliest_year) return false;
  if (message.name == "PSTMINITGPS") {
    const std::optional<RoughPosition> position = RoughPosition::of(message);
    if (!is_cold_ || !position) return false;
    position_ = *position;
  }
  clock_start_ = *message.time - link_.now().time_since_epoch();
  knows_time_ = true;
  diagnostics_.note("time set to " + to_string(*message.time));
  return true;
}

SimulatedModule::Sentences SimulatedModule::dump(Kind kind) const {
  Sentences sentences;
  for (const auto& [key, orbit] : orbits_) {
    if (orbit.kind == kind) sentences.push_back(orbit.text());
  }
  return sentences;
}

void SimulatedModule::erase(Kind kind) {
  std::erase_if(orbits_, [&](const auto& entry) { return entry.second.kind == kind; });
}

void SimulatedModule::restart(std::uint64_t cleared) {
  if ((cleared & clears_almanacs) != 0) erase(Kind::almanac);
  if ((cleared & clears_ephemerides) != 0) erase(Kind::ephemeris);
  is_cold_ = (cleared & clears_time) != 0;
  knows_time_ = knows_time_ && !is_cold_;
  has_fix_ = false;
  fix_due_ = link_.after(unaided_search_);
  diagnostics_.note(is_cold_ ? "cold start" : cleared != 0 ? "warm start" : "hot start");
}

bool SimulatedModule::is_aided() const {
  if (!knows_time_) return false;
  int usable = 0;
  for (const auto& [key, orbit] : orbits_) {
    if (orbit.kind != Kind::ephemeris) continue;
    const std::optional<Record> record = orbit.try_unpack();
    const auto* ephemeris = record ? record->as<Ephemeris>() : nullptr;
    if (ephemeris != nullptr && ephemeris->health == 0 && validity(*ephemeris).contains(time())) {
      ++usable;
    }
  }
  return usable >= satellites_for_fix || (agps_.running && agps_.trained);
}

std::string SimulatedModule::next_epoch() {
  if (!has_fix_ && is_aided()) fix_due_ = std::min(fix_due_, link_.after(aided_search_));
  if (link_.now() >= fix_due_) {
    has_fix_ = knows_time_ = true;
    is_cold_ = false;
    agps_.trained = agps_.trained || agps_.running;
  }
  const Calendar now = time().calendar();
  const std::string clock = fmt::format("{:02}{:02}{:02}.{:03}", now.hour, now.minute, now.second,
                                        now.fraction / std::chrono::milliseconds(1));
  const std::string place = has_fix_ ? write_lat_lon(position_.position) : ",,,";
  return make_sentence(fmt::format("GPRMC,{},{},{},0.0,0.0,{:02}{:02}{:02},,,{}", clock,
                                   has_fix_ ? 'A' : 'V', place, now.day, now.month, now.year % 100,
                                   has_fix_ ? 'A' : 'N')) +
         make_sentence(has_fix_ ? fmt::format("GPGGA,{},{},1,08,1.0,{:.1f},M,,M,,", clock, place,
                                              position_.height)
                                : fmt::format("GPGGA,{},{},0,00,99.0,,M,,M,,", clock, place));
}

}  // namespace st_agnss
