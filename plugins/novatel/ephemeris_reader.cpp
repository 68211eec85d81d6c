#include "ephemeris_reader.hpp"

#include <gnsspipe/accuracy.hpp>

#include <fmt/format.h>

#include "ephemeris_fields.hpp"
#include "signals.hpp"

namespace novatel {
namespace {

Time require_time(std::optional<Time> time) {
  if (!time) throw ValueError("it has no usable time");
  return *time;
}

Time time_in_week(TimeScale scale, int week, double seconds) {
  const bool is_possible = week > 0 && seconds >= 0 && seconds <= seconds_per_week;
  return require_time(is_possible ? Time::from_week(scale, week, seconds) : std::nullopt);
}

/// The time nearest to `anchor` that is so many seconds into its week, or another period.
Time time_near(Time anchor, double seconds, TimeScale scale = TimeScale::gps,
               Duration period = std::chrono::weeks(1)) {
  const auto count = from_seconds(seconds);
  if (!count || seconds < 0 || *count > period) return require_time({});
  return require_time(ReferenceTime{anchor, anchor}.resolve(scale, *count, period));
}

Satellite read_satellite(const LogType& type, const BodyView& body) {
  const auto number = numbering_of(type.system).number(body.whole("prn"));
  if (!number) throw ValueError(fmt::format("there is no PRN {}", body.whole("prn")));
  return {type.system, *number};
}

/// All that the layouts share.
Ephemeris read_kepler(Satellite satellite, const BodyView& body, Time toe) {
  const TimeScale scale = satellite.system == System::beidou ? TimeScale::beidou : TimeScale::gps;
  KeplerOrbit orbit{.sqrt_a = body.has("a") ? std::sqrt(body["a"]) : body["sqrt_a"]};
  if (!(orbit.sqrt_a > 0)) throw ValueError("it has no orbit");
  for (const auto& [name, member] : orbit_fields) orbit.*member = body[name];
  Ephemeris ephemeris{.satellite = satellite,
                      .toe = toe,
                      .toc = time_near(toe, body["toc"], scale),
                      .af0 = body["af0"],
                      .af1 = body["af1"],
                      .af2 = body["af2"],
                      .kepler = orbit,
                      .iode = body.whole("iode"),
                      .group_delay = body["tgd"]};
  if (body.has("health")) ephemeris.health = body.whole("health");
  if (body.has("iodc")) ephemeris.iodc = body.whole("iodc");
  if (body.has("tgd2")) ephemeris.group_delay_2 = body["tgd2"];
  if (body.has("ura")) ephemeris.accuracy = ura_metres(body.whole("ura"));
  if (body.has("long_fit")) {
    // The flag says only that the interval is longer than the usual one.
    const bool is_long = body["long_fit"] != 0;
    ephemeris.fit_interval =
        ((satellite.system == System::qzss ? 2 : 4) + (is_long ? 2 : 0)) * 3600;
  }
  return ephemeris;
}

bool is_one_issue(const BodyView& subframes) {
  const int issue = subframes.whole("iode");
  return issue == subframes.whole("iode_again") && issue == subframes.whole("iodc") % 256;
}

Ephemeris read_subframes(const Log& log, ReferenceTime reference) {
  const BodyView outer(log.type->layout, log.body);
  const Bytes bytes = subframes_of(*log.type, log.body);
  const BodyView body(subframes_layout(), bytes);
  if (!subframes_layout().matches(bytes)) throw ValueError("it does not hold subframes 1 to 3");
  if (!is_one_issue(body)) throw ValueError("its subframes are of different issues");
  if (log.header.time()) {
    reference.at = log.header.time();
  } else if (outer.has("week") && outer["week"] != 0) {
    reference.at = time_in_week(TimeScale::gps, outer.whole("week"), 0);
  }
  const Time sent = require_time(resolve_week(reference, body.whole("week"), body["transmitted"]));
  Ephemeris ephemeris =
      read_kepler(read_satellite(*log.type, outer), body, time_near(sent, body["toe"]));
  ephemeris.transmitted = sent;
  ephemeris.l2_codes = body.whole("l2_codes");
  ephemeris.l2p_flag = body.whole("l2p_flag");
  return ephemeris;
}

Ephemeris read_gps(Satellite satellite, const BodyView& body) {
  const Time toe = time_in_week(TimeScale::gps, body.whole("week"), body["toe"]);
  Ephemeris ephemeris = read_kepler(satellite, body, toe);
  ephemeris.transmitted = time_near(toe, body["transmitted"]);
  ephemeris.accuracy = ura_metres(ura_index(std::sqrt(std::abs(body["variance"]))));
  return ephemeris;
}

Ephemeris read_glonass(Satellite satellite, const BodyView& body) {
  const Time toe = time_in_week(TimeScale::gps, body.whole("week"), body["toe"]);
  StateVector state;
  for (const auto& [prefix, member] : state_fields) {
    const std::string name(prefix);
    state.*member = {body[name + "x"], body[name + "y"], body[name + "z"]};
  }
  if (state.position == Ecef()) throw ValueError("it has no orbit");
  if (body["channel"] > max_frequency_code - frequency_offset)
    throw ValueError("it has no channel");
  return {
      .satellite = satellite,
      .toe = toe,
      .toc = toe,
      .transmitted = time_near(toe, body["transmitted"], TimeScale::glonass, std::chrono::days(1)),
      .af0 = -body["tau"],
      .af1 = body["gamma"],
      .state = state,
      .health = body["health"] < glonass_bad_health ? 0 : 1,
      .iode = body.whole("issue"),
      .group_delay = body["delta_tau"],
      .glonass_channel = body.whole("channel"),
      .age_days = body.whole("age")};
}

std::vector<Ephemeris> read_galileo(Satellite satellite, const BodyView& body, Time sent) {
  using namespace galileo_source;
  Ephemeris ephemeris = read_kepler(satellite, body, time_near(sent, body["toe"]));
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
    ephemeris.toc = time_near(ephemeris.toe, body["fnav_toc"]);
    ephemeris.af0 = body["fnav_af0"];
    ephemeris.af1 = body["fnav_af1"];
    ephemeris.af2 = body["fnav_af2"];
    both.push_back(ephemeris);
  }
  if (both.empty()) throw ValueError("it has neither clock");
  return both;
}

/// BeiDou and NavIC.
Ephemeris read_regional(Satellite satellite, const BodyView& body, std::optional<Time> sent) {
  const bool is_beidou = satellite.system == System::beidou;
  const TimeScale scale = is_beidou ? TimeScale::beidou : TimeScale::gps;
  Ephemeris ephemeris =
      read_kepler(satellite, body, time_in_week(scale, body.whole("week"), body["toe"]));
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
  const BodyView body(log.type->layout, log.body);
  if (!body.is_finite()) throw ValueError("a value is not a number");
  const Satellite satellite = read_satellite(*log.type, body);
  switch (log.type->content) {
    case Content::subframes: return {read_subframes(log, reference)};
    case Content::gps_ephemeris: return {read_gps(satellite, body)};
    case Content::glonass_ephemeris: return {read_glonass(satellite, body)};
    case Content::galileo_ephemeris:
      return read_galileo(satellite, body, require_time(log.header.time()));
    default: return {read_regional(satellite, body, log.header.time())};
  }
}

std::optional<ByteBuffer> SubframeCollector::add(const Log& log) {
  const BodyView body(log.type->layout, log.body);
  const int prn = body.whole("prn");
  const int number = body.whole("number");
  if (!numbering_of(System::qzss).number(prn) || number < 1 || number > 3) return {};
  const Layout& whole = log_type("QZSSRAWEPHEM").layout;
  ByteBuffer& joined = partial_.try_emplace(prn, whole.blank()).first->second;
  const Bytes subframe = log.type->layout["subframe"].bytes(log.body);
  if (!whole[fmt::format("subframe_{}", number)].write(joined, to_hex(subframe))) return {};

  const Bytes subframes = subframes_of(log_type("QZSSRAWEPHEM"), joined);
  const BodyView view(subframes_layout(), subframes);
  if (!subframes_layout().matches(subframes) || !is_one_issue(view)) return {};
  whole["prn"].require_value(joined, prn);
  whole["week"].require_value(joined, header_fields().week.value(log.header.bytes()));
  whole["toe"].require_value(joined, view["toe"]);
  return std::move(partial_.extract(prn).mapped());
}

}  // namespace novatel
