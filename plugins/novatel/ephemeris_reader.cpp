#include "ephemeris_reader.hpp"

#include <gnsspipe/accuracy.hpp>

#include <fmt/format.h>

#include "ephemeris_fields.hpp"
#include "signals.hpp"

namespace novatel {
namespace {

Time time_in_week(TimeScale scale, int week, double seconds) {
  const bool is_possible = week > 0 && seconds >= 0 && seconds <= seconds_per_week;
  return require_time(is_possible ? Time::from_week(scale, week, seconds) : std::nullopt);
}

Satellite read_satellite(const LogType& type, const LayoutView& body) {
  const auto number = numbering_of(type.system).number(body.whole("prn"));
  if (!number) throw ValueError(fmt::format("there is no PRN {}", body.whole("prn")));
  return {type.system, *number};
}

Ephemeris read_subframes(const Log& log, Satellite satellite, ReferenceTime reference) {
  const LayoutView body(log.type->layout, log.body);
  if (log.header.time()) {
    reference.at = log.header.time();
  } else if (body.has("week") && body["week"] != 0) {
    reference.at = time_in_week(TimeScale::gps, body.whole("week"), 0);
  }
  return read_lnav(satellite, subframes_of(*log.type, log.body), reference);
}

Ephemeris read_gps(Satellite satellite, const LayoutView& body) {
  const Time toe = time_in_week(TimeScale::gps, body.whole("week"), body["toe"]);
  Ephemeris ephemeris = read_kepler_fields(satellite, body, toe);
  ephemeris.transmitted = time_in_period_near(toe, body["transmitted"]);
  ephemeris.accuracy = ura_metres(ura_index(std::sqrt(std::abs(body["variance"]))));
  return ephemeris;
}

Ephemeris read_glonass(Satellite satellite, const LayoutView& body) {
  const Time toe = time_in_week(TimeScale::gps, body.whole("week"), body["toe"]);
  StateVector state;
  for (const auto& [prefix, member] : state_fields) {
    const std::string name(prefix);
    state.*member = {body[name + "x"], body[name + "y"], body[name + "z"]};
  }
  if (state.position == Ecef()) throw ValueError("it has no orbit");
  if (body["channel"] > max_frequency_code - frequency_offset)
    throw ValueError("it has no channel");
  return {.satellite = satellite,
          .toe = toe,
          .toc = toe,
          .transmitted = time_in_period_near(toe, body["transmitted"], TimeScale::glonass,
                                             std::chrono::days(1)),
          .af0 = -body["tau"],
          .af1 = body["gamma"],
          .state = state,
          .health = body["health"] < glonass_bad_health ? 0 : 1,
          .iode = body.whole("issue"),
          .group_delay = body["delta_tau"],
          .glonass_channel = body.whole("channel"),
          .age_days = body.whole("age")};
}

std::vector<Ephemeris> read_galileo(Satellite satellite, const LayoutView& body, Time sent) {
  using namespace galileo_source;
  Ephemeris ephemeris = read_kepler_fields(satellite, body, time_in_period_near(sent, body["toe"]));
  ephemeris.transmitted = sent;
  ephemeris.accuracy = sisa_metres(body.whole("sisa"));
  for (const auto& [signal, shift] : galileo_signals) {
    const std::string name(signal);
    if (!body.has(name + "_health")) continue;
    ephemeris.health |=
        ((body.whole(name + "_validity") & 1) | (body.whole(name + "_health") & 3) << 1) << shift;
  }
  const int signal = body.has("signal") ? body.whole("signal") : 0;
  const int inav = e5b_clock | (signal == 2 ? 0 : inav_e1b) | (signal == 1 ? 0 : inav_e5b);
  ephemeris.data_sources = body.has("e1b_health") ? inav : fnav | e5a_clock;
  if (!body.has("has_inav")) return {ephemeris};

  std::vector<Ephemeris> both;
  if (body["has_inav"] != 0) both.push_back(ephemeris);
  if (body["has_fnav"] != 0) {
    ephemeris.data_sources = fnav | e5a_clock;
    ephemeris.toc = time_in_period_near(ephemeris.toe, body["fnav_toc"]);
    ephemeris.af0 = body["fnav_af0"];
    ephemeris.af1 = body["fnav_af1"];
    ephemeris.af2 = body["fnav_af2"];
    both.push_back(ephemeris);
  }
  if (both.empty()) throw ValueError("it has neither clock");
  return both;
}

/// BeiDou and NavIC.
Ephemeris read_regional(Satellite satellite, const LayoutView& body, std::optional<Time> sent) {
  const bool is_beidou = satellite.system == System::beidou;
  const TimeScale scale = is_beidou ? TimeScale::beidou : TimeScale::gps;
  Ephemeris ephemeris =
      read_kepler_fields(satellite, body, time_in_week(scale, body.whole("week"), body["toe"]));
  ephemeris.transmitted = sent;
  if (is_beidou) {
    ephemeris.accuracy = ura_metres(ura_index(body["accuracy"]));
  } else {
    ephemeris.health = (body.whole("l5_health") & 1) << 1 | (body.whole("s_health") & 1);
  }
  return ephemeris;
}

}  // namespace

bool holds_ephemeris(const LogType& type) {
  using enum Content;
  const Content content = type.content;
  return content == subframes || content == gps_ephemeris || content == glonass_ephemeris ||
         content == galileo_ephemeris || content == beidou_ephemeris || content == navic_ephemeris;
}

std::vector<Ephemeris> read_ephemerides(const Log& log, const ReferenceTime& reference) {
  const LayoutView body(log.type->layout, log.body);
  if (!body.is_finite()) throw ValueError("a value is not a number");
  const Satellite satellite = read_satellite(*log.type, body);
  switch (log.type->content) {
    case Content::subframes: return {read_subframes(log, satellite, reference)};
    case Content::gps_ephemeris: return {read_gps(satellite, body)};
    case Content::glonass_ephemeris: return {read_glonass(satellite, body)};
    case Content::galileo_ephemeris:
      return read_galileo(satellite, body, require_time(log.header.time()));
    default: return {read_regional(satellite, body, log.header.time())};
  }
}

}  // namespace novatel
