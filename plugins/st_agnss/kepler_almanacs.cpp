#include <fmt/format.h>

#include "schemas.hpp"
#include "structure.hpp"
#include "time_fields.hpp"

namespace st_agnss {
namespace {

/// What GPS, Galileo and BeiDou have in common.
class KeplerAlmanac : public Structure {
 protected:
  KeplerAlmanac(std::string_view name, TimeScale scale, std::string_view axis)
      : Structure(schemas::st_agnss_almanac().layout(name)),
        toa_{scale, claim("week"), claim("toa")},
        orbit_{{claim(axis), &KeplerOrbit::sqrt_a},
               {claim("eccentricity"), &KeplerOrbit::eccentricity},
               {claim("delta_i"), &KeplerOrbit::inclination},
               {claim("omega_zero"), &KeplerOrbit::ascending_node, Wrap::full_turn},
               {claim("perigee"), &KeplerOrbit::perigee, Wrap::full_turn},
               {claim("mean_anomaly"), &KeplerOrbit::mean_anomaly, Wrap::full_turn},
               {claim("omega_dot"), &KeplerOrbit::ascending_node_rate}} {}

  Almanac read_common(const Identity& identity, Bytes bytes) const {
    return {.satellite = identity.satellite,
            .toa = toa_.read(bytes),
            .af0 = af0_.value(bytes),
            .af1 = af1_.value(bytes),
            .kepler = orbit_.read(bytes),
            .health = code_of(health_, bytes)};
  }

  void write_common(const Almanac& almanac, MutableBytes bytes) const {
    orbit_.write(almanac.kepler, bytes);
    toa_.write(almanac.toa, bytes);
    af0_.require_value(bytes, almanac.af0);
    af1_.require_value(bytes, almanac.af1);
    health_.set_raw(bytes, almanac.health != 0);
  }

 private:
  WeekFields toa_;
  Terms<KeplerOrbit> orbit_;
  const Field& af0_ = claim("af0");
  const Field& af1_ = claim("af1");
  const Field& health_ = claim("health");
};

class GpsAlmanac final : public KeplerAlmanac {
 public:
  GpsAlmanac() : KeplerAlmanac("gps_almanac", TimeScale::gps, "root_a") {}

 private:
  Record read(const Identity& identity, Bytes bytes) const override {
    if (number_.integer(bytes) != identity.satellite.number) {
      throw ValueError(fmt::format("the data is that of satellite {}", number_.integer(bytes)));
    }
    return {read_common(identity, bytes)};
  }

  void write(int id, const Record& record, MutableBytes bytes) const override {
    write_common(std::get<Almanac>(record.data), bytes);
    number_.require_value(bytes, id);
  }

  const Field& number_ = claim("satid");
};

class GalileoAlmanac final : public KeplerAlmanac {
 public:
  GalileoAlmanac() : KeplerAlmanac("galileo_almanac", TimeScale::galileo, "delta_a") {}

 private:
  /// Where RINEX has them in its health word.
  static constexpr int e1b_shift = 1;
  static constexpr int e5b_shift = 7;

  Record read(const Identity& identity, Bytes bytes) const override {
    Almanac almanac = read_common(identity, bytes);
    const int status = code_of(e1b_, bytes) << e1b_shift | code_of(e5b_, bytes) << e5b_shift;
    if (status != 0) almanac.health = status;
    almanac.issue = code_of(issue_, bytes);
    return {almanac};
  }

  void write(int id, const Record& record, MutableBytes bytes) const override {
    const auto& almanac = std::get<Almanac>(record.data);
    write_common(almanac, bytes);
    id_.require_value(bytes, id);
    number_.require_value(bytes, almanac.satellite.number);
    e1b_.require_value(bytes, almanac.health >> e1b_shift & 3);
    e5b_.require_value(bytes, almanac.health >> e5b_shift & 3);
    issue_.require_value(bytes, almanac.issue.value_or(0));
    issue_again_.require_value(bytes, almanac.issue.value_or(0));
  }

  const Field& id_ = claim("satid");
  const Field& number_ = claim("svid");
  const Field& e1b_ = claim("E1B_HS");
  const Field& e5b_ = claim("E5b_HS");
  const Field& issue_ = claim("ioda_1");
  const Field& issue_again_ = claim("ioda_2");
};

class BeidouAlmanac final : public KeplerAlmanac {
 public:
  BeidouAlmanac() : KeplerAlmanac("beidou_almanac", TimeScale::beidou, "root_a") {}

 private:
  double nominal_inclination(Bytes bytes) const {
    return is_geo_.raw(bytes) != 0 ? 0 : 0.3 * gps_pi;
  }

  Record read(const Identity& identity, Bytes bytes) const override {
    Almanac almanac = read_common(identity, bytes);
    almanac.kepler->inclination += nominal_inclination(bytes);
    return {almanac};
  }

  void write(int /*id*/, const Record& record, MutableBytes bytes) const override {
    Almanac almanac = std::get<Almanac>(record.data);
    if (almanac.kepler) {
      is_geo_.set_raw(bytes, is_geostationary(*almanac.kepler));
      almanac.kepler->inclination -= nominal_inclination(bytes);
    }
    write_common(almanac, bytes);
    number_.require_value(bytes, almanac.satellite.number);
  }

  const Field& number_ = claim("satid");
  const Field& is_geo_ = claim("is_geo");
};

}  // namespace

const Structure& gps_almanac() { return the<GpsAlmanac>(); }
const Structure& galileo_almanac() { return the<GalileoAlmanac>(); }
const Structure& beidou_almanac() { return the<BeidouAlmanac>(); }

}  // namespace st_agnss
