#include <gnsspipe/accuracy.hpp>

#include "schemas.hpp"
#include "structure.hpp"
#include "time_fields.hpp"

namespace st_agnss {
namespace {

/// What GPS, Galileo and BeiDou have in common.
class KeplerEphemeris : public Structure {
 protected:
  KeplerEphemeris(std::string_view name, TimeScale scale)
      : Structure(schemas::st_agnss_ephemeris().layout(name)),
        toe_{scale, claim("week"), claim("toe")} {}

  const WeekFields& toe() const { return toe_; }

 private:
  virtual void read_own(Bytes bytes, Ephemeris& ephemeris) const = 0;
  virtual void write_own(const Ephemeris& ephemeris, MutableBytes bytes) const = 0;

  Record read(const Identity& identity, Bytes bytes) const final {
    Ephemeris ephemeris{.satellite = identity.satellite,
                        .toe = toe_.read(bytes),
                        .toc = toe_.read_other(toc_, bytes),
                        .af0 = af0_.value(bytes),
                        .af1 = af1_.value(bytes),
                        .af2 = af2_.value(bytes),
                        .kepler = orbit_.read(bytes),
                        .health = code_of(health_, bytes),
                        .predicted = predicted_.raw(bytes) != 0};
    read_own(bytes, ephemeris);
    return {ephemeris};
  }

  void write(int /*id*/, const Record& record, MutableBytes bytes) const final {
    const auto& ephemeris = std::get<Ephemeris>(record.data);
    orbit_.write(ephemeris.kepler, bytes);
    toe_.write(ephemeris.toe, bytes);
    toe_.write_other(toc_, ephemeris.toc, bytes);
    af0_.require_value(bytes, ephemeris.af0);
    af1_.require_value(bytes, ephemeris.af1);
    af2_.require_value(bytes, ephemeris.af2);
    health_.set_raw(bytes, ephemeris.health != 0);
    write_own(ephemeris, bytes);
  }

  WeekFields toe_;
  const Field& toc_ = claim("toc");
  const Field& af0_ = claim("af0");
  const Field& af1_ = claim("af1");
  const Field& af2_ = claim("af2");
  const Field& health_ = claim("health");
  const Field& predicted_ = claim("predicted");
  Terms<KeplerOrbit> orbit_{{claim("root_a"), &KeplerOrbit::sqrt_a},
                            {claim("eccentricity"), &KeplerOrbit::eccentricity},
                            {claim("inclination"), &KeplerOrbit::inclination},
                            {claim("omega_zero"), &KeplerOrbit::ascending_node, Wrap::full_turn},
                            {claim("perigee"), &KeplerOrbit::perigee, Wrap::full_turn},
                            {claim("mean_anomaly"), &KeplerOrbit::mean_anomaly, Wrap::full_turn},
                            {claim("motion_difference"), &KeplerOrbit::mean_motion_difference},
                            {claim("i_dot"), &KeplerOrbit::inclination_rate},
                            {claim("omega_dot"), &KeplerOrbit::ascending_node_rate},
                            {claim("cuc"), &KeplerOrbit::cuc},
                            {claim("cus"), &KeplerOrbit::cus},
                            {claim("crc"), &KeplerOrbit::crc},
                            {claim("crs"), &KeplerOrbit::crs},
                            {claim("cic"), &KeplerOrbit::cic},
                            {claim("cis"), &KeplerOrbit::cis}};
};

class GpsEphemeris final : public KeplerEphemeris {
 public:
  GpsEphemeris() : KeplerEphemeris("gps_ephemeris", TimeScale::gps) {}

 private:
  void read_own(Bytes bytes, Ephemeris& ephemeris) const override {
    if (iode1_.raw(bytes) != iode2_.raw(bytes)) throw ValueError("its halves differ in IODE");
    ephemeris.iode = code_of(iode1_, bytes);
    ephemeris.iodc = code_of(iodc_, bytes);
    ephemeris.accuracy = ura_metres(code_of(accuracy_, bytes));
    ephemeris.group_delay = group_delay_.value(bytes);
  }

  void write_own(const Ephemeris& ephemeris, MutableBytes bytes) const override {
    const int iode = ephemeris.iode.value_or(0);
    iode1_.require_value(bytes, iode);
    iode2_.require_value(bytes, iode);
    iodc_.require_value(bytes, ephemeris.iodc.value_or(iode));
    accuracy_.require_value(bytes, ura_index(ephemeris.accuracy));
    group_delay_.require_value(bytes, ephemeris.group_delay.value_or(0));
  }

  const Field& iode1_ = claim("iode1");
  const Field& iode2_ = claim("iode2");
  const Field& iodc_ = claim("iodc");
  const Field& accuracy_ = claim("accuracy");
  const Field& group_delay_ = claim("time_group_delay");
};

class GalileoEphemeris final : public KeplerEphemeris {
 public:
  GalileoEphemeris() : KeplerEphemeris("galileo_ephemeris", TimeScale::galileo) {}

 private:
  /// In the terms of RINEX: I/NAV on E1-B, whose clock is that of E5b and E1.
  static constexpr int inav_on_e1b = 1 << 0 | 1 << 9;

  void read_own(Bytes bytes, Ephemeris& ephemeris) const override {
    const int status = code_of(data_validity_, bytes) | code_of(signal_health_, bytes) << 1;
    if (status != 0) ephemeris.health = status;
    ephemeris.iode = code_of(issue_, bytes);
    ephemeris.accuracy = sisa_metres(code_of(sisa_, bytes));
    ephemeris.group_delay = delay_e5a_.value(bytes);
    ephemeris.group_delay_2 = delay_e5b_.value(bytes);
    ephemeris.data_sources = inav_on_e1b;
  }

  void write_own(const Ephemeris& ephemeris, MutableBytes bytes) const override {
    number_.require_value(bytes, ephemeris.satellite.number);
    data_validity_.require_value(bytes, ephemeris.health & 1);
    signal_health_.require_value(bytes, ephemeris.health >> 1 & 3);
    issue_.require_value(bytes, ephemeris.iode.value_or(0));
    sisa_.require_value(bytes, sisa_index(ephemeris.accuracy));
    delay_e5a_.require_value(bytes, ephemeris.group_delay.value_or(0));
    delay_e5b_.require_value(bytes, ephemeris.group_delay_2.value_or(0));
  }

  const Field& number_ = claim("SVID");
  const Field& data_validity_ = claim("E1BDVS");
  const Field& signal_health_ = claim("E1BHS");
  const Field& issue_ = claim("iod_nav");
  const Field& sisa_ = claim("SISA");
  const Field& delay_e5a_ = claim("BGD_E1_E5a");
  const Field& delay_e5b_ = claim("BGD_E1_E5b");
};

class BeidouEphemeris final : public KeplerEphemeris {
 public:
  BeidouEphemeris() : KeplerEphemeris("beidou_ephemeris", TimeScale::beidou) {}

 private:
  void read_own(Bytes bytes, Ephemeris& ephemeris) const override {
    if (sent_.raw(bytes) != 0) ephemeris.transmitted = toe().read_other(sent_, bytes);
    ephemeris.iode = code_of(aode_, bytes);
    ephemeris.iodc = code_of(aodc_, bytes);
    ephemeris.accuracy = ura_metres(code_of(accuracy_, bytes));
    ephemeris.group_delay = group_delay_.value(bytes);
  }

  void write_own(const Ephemeris& ephemeris, MutableBytes bytes) const override {
    if (ephemeris.transmitted) {
      const Time sent = ephemeris.transmitted->rounded(std::chrono::seconds(1));
      if (is_nearest(sent, ephemeris.toe, TimeScale::beidou, std::chrono::weeks(1)))
        toe().write_other(sent_, sent, bytes);
    }
    aode_.require_value(bytes, ephemeris.iode.value_or(0));
    aodc_.require_value(bytes, ephemeris.iodc.value_or(0));
    accuracy_.require_value(bytes, ura_index(ephemeris.accuracy));
    group_delay_.require_value(bytes, ephemeris.group_delay.value_or(0));
    is_geo_.set_raw(bytes, is_geostationary(*ephemeris.kepler));
  }

  const Field& sent_ = claim("sow");
  const Field& aode_ = claim("aode");
  const Field& aodc_ = claim("aodc");
  const Field& accuracy_ = claim("urai");
  const Field& group_delay_ = claim("time_group_delay");
  const Field& is_geo_ = claim("is_geo");
};

}  // namespace

const Structure& gps_ephemeris() { return the<GpsEphemeris>(); }
const Structure& galileo_ephemeris() { return the<GalileoEphemeris>(); }
const Structure& beidou_ephemeris() { return the<BeidouEphemeris>(); }

}  // namespace st_agnss
