#include "schemas.hpp"
#include "structure.hpp"
#include "time_fields.hpp"

namespace st_agnss {
namespace {

using namespace std::chrono_literals;

/// The id tells only the channel.
Satellite read_slot(const Field& slot, Bytes bytes) {
  if (slot.raw(bytes) == 0) throw ValueError("it names no GLONASS slot");
  return {System::glonass, code_of(slot, bytes)};
}

struct VectorFields {
  const Field& x;
  const Field& y;
  const Field& z;

  Ecef read(Bytes bytes) const { return {x.value(bytes), y.value(bytes), z.value(bytes)}; }
  void write(Ecef vector, MutableBytes bytes) const {
    x.require_value(bytes, vector.x);
    y.require_value(bytes, vector.y);
    z.require_value(bytes, vector.z);
  }
};

class GlonassEphemeris final : public Structure {
 public:
  GlonassEphemeris() : Structure(schemas::st_agnss_ephemeris().layout("glonass_ephemeris")) {}

 private:
  static constexpr std::uint64_t malfunction = 4;

  Record read(const Identity& identity, Bytes bytes) const override {
    const Time toe = read_epoch(bytes);
    return {Ephemeris{
        .satellite = read_slot(slot_, bytes),
        .toe = toe,
        .toc = toe,
        .transmitted = read_frame_time(toe, bytes),
        .af0 = 0 - tau_.value(bytes),
        .af1 = gamma_.value(bytes),
        .state = StateVector{position_.read(bytes), velocity_.read(bytes), pull_.read(bytes)},
        .health = health_.raw(bytes) != 0 || (status_.raw(bytes) & malfunction) != 0,
        .glonass_channel = identity.glonass_channel,
        .age_days = code_of(age_, bytes),
        .predicted = predicted_.raw(bytes) != 0}};
  }

  void write(int /*id*/, const Record& record, MutableBytes bytes) const override {
    const auto& ephemeris = std::get<Ephemeris>(record.data);
    if (!ephemeris.state) throw ValueError("the orbit is not of its system's kind");
    write_epoch(ephemeris.toe, bytes);
    write_frame_time(ephemeris, bytes);
    slot_.require_value(bytes, ephemeris.satellite.number);
    channel_.require_value(bytes, ephemeris.glonass_channel.value_or(0));
    tau_.require_value(bytes, -ephemeris.af0);
    gamma_.require_value(bytes, ephemeris.af1);
    position_.write(ephemeris.state->position, bytes);
    velocity_.write(ephemeris.state->velocity, bytes);
    pull_.write(ephemeris.state->acceleration, bytes);
    health_.set_raw(bytes, ephemeris.health != 0);
    status_.set_raw(bytes, ephemeris.health != 0 ? malfunction : 0);
    age_.require_value(bytes, ephemeris.age_days.value_or(0));
  }

  /// The scale of week and toe is not certain, so they serve only to tell the day.
  Time read_epoch(Bytes bytes) const {
    const Duration of_day = *from_seconds(tb_.value(bytes));
    const std::optional<Time> by_calendar = date_.read(of_day, bytes);
    if (by_calendar && toe_.week.raw(bytes) == 0) return *by_calendar;
    const Time by_week = time_near(toe_.read(bytes), TimeScale::glonass, of_day, 24h);
    if (by_calendar.value_or(by_week) != by_week) throw ValueError("its two dates differ");
    return by_week;
  }

  void write_epoch(Time time, MutableBytes bytes) const {
    // A satellite broadcasts only quarter hours. Some receivers log them a second off.
    const Duration count = time.count(TimeScale::glonass);
    const Duration error = (count + 450s) % 900s - 450s;
    if (std::chrono::abs(error) > 2s) throw ValueError("toe is not on a quarter of an hour");
    time = Time::from_count(TimeScale::glonass, count - error).value_or(time);
    toe_.write(time, bytes);
    tb_.require_value(bytes, to_seconds(date_.write(time, bytes)));
    tb_is_odd_.set_raw(bytes, tb_.raw(bytes) & 1);
    almanac_day_.set_raw(bytes, date_.day.raw(bytes));
  }

  /// Encoders leave it 0 for unknown.
  std::optional<Time> read_frame_time(Time toe, Bytes bytes) const {
    const Duration of_day = hour_.integer(bytes) * 1h + minute_.integer(bytes) * 1min +
                            half_minute_.integer(bytes) * 30s;
    if (of_day == 0s || of_day >= 24h) return {};
    return time_near(toe, TimeScale::glonass, of_day, 24h);
  }

  void write_frame_time(const Ephemeris& ephemeris, MutableBytes bytes) const {
    if (!ephemeris.transmitted ||
        !is_nearest(*ephemeris.transmitted, ephemeris.toe, TimeScale::glonass, 24h)) {
      return;
    }
    const Calendar clock = ephemeris.transmitted->calendar(TimeScale::glonass);
    hour_.require_value(bytes, clock.hour);
    minute_.require_value(bytes, clock.minute);
    half_minute_.set_raw(bytes, clock.second >= 30);
  }

  WeekFields toe_{TimeScale::glonass, claim("week"), claim("toe")};
  CycleFields date_{claim("N4"), claim("NT")};
  VectorFields position_{claim("xn"), claim("yn"), claim("zn")};
  VectorFields velocity_{claim("xn_dot"), claim("yn_dot"), claim("zn_dot")};
  VectorFields pull_{claim("xn_dot_dot"), claim("yn_dot_dot"), claim("zn_dot_dot")};
  const Field& tb_ = claim("tb");
  const Field& hour_ = claim("tk_hour");
  const Field& minute_ = claim("tk_minute");
  const Field& half_minute_ = claim("tk_second");
  const Field& slot_ = claim("n");
  const Field& channel_ = claim("freq_id");
  const Field& tau_ = claim("tau_n");
  const Field& gamma_ = claim("gamma_n");
  const Field& age_ = claim("E_n");
  const Field& status_ = claim("Bn");
  const Field& health_ = claim("health");
  const Field& predicted_ = claim("predicted");
  // These are vendor fields, for which we only supply defaults.
  const Field& tb_is_odd_ = layout()["P2"];
  const Field& almanac_day_ = layout()["NA"];
};

class GlonassAlmanac final : public Structure {
 public:
  GlonassAlmanac() : Structure(schemas::st_agnss_almanac().layout("glonass_almanac")) {}

 private:
  static constexpr Duration node_time_step = Duration(1s) / 32;

  Record read(const Identity& identity, Bytes bytes) const override {
    const Duration of_day = node_time_.integer(bytes) * node_time_step;
    const std::optional<Time> by_calendar = date_.read(of_day, bytes);
    return {Almanac{.satellite = read_slot(slot_, bytes),
                    .toa = by_calendar
                               ? *by_calendar
                               : time_near(toa_.read(bytes), TimeScale::glonass, of_day, 24h),
                    .af0 = 0 - tau_.value(bytes),
                    .glonass = orbit_.read(bytes),
                    .health = code_of(health_, bytes),
                    .glonass_channel = identity.glonass_channel}};
  }

  void write(int id, const Record& record, MutableBytes bytes) const override {
    const auto& almanac = std::get<Almanac>(record.data);
    orbit_.write(almanac.glonass, bytes);
    const Time toa = almanac.toa.rounded(node_time_step);
    toa_.write(toa.rounded(1s), bytes);
    node_time_.require_value(bytes, to_seconds(date_.write(toa, bytes)));
    id_.require_value(bytes, id);
    slot_.require_value(bytes, almanac.satellite.number);
    channel_.require_value(bytes, almanac.glonass_channel.value_or(0));
    tau_.require_value(bytes, -almanac.af0);
    health_.set_raw(bytes, almanac.health != 0);
  }

  WeekFields toa_{TimeScale::glonass, claim("week"), claim("toa")};
  CycleFields date_{claim("N4"), claim("NA")};
  Terms<GlonassOrbit> orbit_{{claim("lambda_n_A"), &GlonassOrbit::node_longitude, Wrap::full_turn},
                             {claim("delta_i_n_A"), &GlonassOrbit::inclination},
                             {claim("epsilon_n_A"), &GlonassOrbit::eccentricity},
                             {claim("omega_n_A"), &GlonassOrbit::perigee, Wrap::full_turn},
                             {claim("delta_T_n_A"), &GlonassOrbit::period},
                             {claim("delta_T_n_dot_A"), &GlonassOrbit::period_rate}};
  const Field& node_time_ = claim("t_lambda_n_A");
  const Field& id_ = claim("satid");
  const Field& slot_ = claim("n_A");
  const Field& channel_ = claim("H_n_A");
  const Field& tau_ = claim("tau_n_A");
  const Field& health_ = claim("health");
};

}  // namespace

const Structure& glonass_ephemeris() { return the<GlonassEphemeris>(); }
const Structure& glonass_almanac() { return the<GlonassAlmanac>(); }

}  // namespace st_agnss
