#include "examples.hpp"
#include "schemas.hpp"

namespace test {
namespace {

/// Fills one member of a structure at a time, and the schema's field of that name likewise.
template <class Bits>
class Packing {
 public:
  Packing(const Schema& schema, std::string_view name) : layout_(schema.layout(name)) {
    CHECK(sizeof(Bits) == layout_.size());
  }

  /// The schema may hold the member in several fields.
  void compare(void (*fill)(Bits&), std::initializer_list<std::string_view> fields) {
    ByteBuffer expected(layout_.size());
    for (const std::string_view name : fields) layout_[name].set_raw(expected, ~std::uint64_t{0});
    CAPTURE(*fields.begin());
    CHECK(hex_of<Bits>(fill) == to_hex(expected));
    compared_ += std::ssize(fields);
  }

  bool is_complete() const {
    const auto fields = layout_.fields();
    return compared_ == std::count_if(fields.begin(), fields.end(),
                                      [](const Field& field) { return !field.name().empty(); });
  }

 private:
  const Layout& layout_;
  std::ptrdiff_t compared_{};
};

// One less than zero is all ones.
#define SAME(member) packing.compare([](auto& bits) { --bits.member; }, {#member})

}  // namespace

TEST_CASE("the compiler packs a GPS ephemeris as the schema does") {
  Packing<GpsEphemerisBits> packing(schemas::st_agnss_ephemeris(), "gps_ephemeris");
  SAME(week), SAME(toe), SAME(toc), SAME(iode1), SAME(iode2), SAME(iodc), SAME(i_dot),
      SAME(omega_dot), SAME(crs), SAME(crc), SAME(cus), SAME(cuc), SAME(cis), SAME(cic),
      SAME(motion_difference), SAME(inclination), SAME(eccentricity), SAME(root_a),
      SAME(mean_anomaly), SAME(omega_zero), SAME(perigee), SAME(time_group_delay), SAME(af2),
      SAME(af1), SAME(af0), SAME(subframe_avail), SAME(available), SAME(health), SAME(predicted),
      SAME(accuracy);
  CHECK(packing.is_complete());
}

TEST_CASE("the compiler packs a GLONASS ephemeris as the schema does") {
  Packing<GlonassEphemerisBits> packing(schemas::st_agnss_ephemeris(), "glonass_ephemeris");
  SAME(week), SAME(NA), SAME(tb), SAME(M), SAME(P1), SAME(P3), SAME(P2), SAME(P4), SAME(KP),
      SAME(xn), SAME(xn_dot_dot), SAME(xn_dot), SAME(n), SAME(Bn), SAME(yn), SAME(yn_dot_dot),
      SAME(yn_dot), SAME(zn), SAME(zn_dot_dot), SAME(zn_dot), SAME(gamma_n), SAME(E_n),
      SAME(freq_id), SAME(tau_n), SAME(tau_c), SAME(tau_GPS), SAME(NT), SAME(N4), SAME(FT),
      SAME(m_available), SAME(nvm_reliable), SAME(available), SAME(health), SAME(predicted);
  packing.compare([](auto& bits) { --bits.toe, --bits.toe_lsb; }, {"toe"});
  packing.compare([](auto& bits) { --bits.tk; }, {"tk_hour", "tk_minute", "tk_second"});
  CHECK(packing.is_complete());
}

TEST_CASE("the compiler packs a Galileo ephemeris as the schema does") {
  Packing<GalileoEphemerisBits> packing(schemas::st_agnss_ephemeris(), "galileo_ephemeris");
  SAME(week), SAME(toe), SAME(toc), SAME(iod_nav), SAME(SISA), SAME(BGD_E1_E5a), SAME(BGD_E1_E5b),
      SAME(E1BHS), SAME(inclination), SAME(eccentricity), SAME(root_a), SAME(mean_anomaly),
      SAME(omega_zero), SAME(perigee), SAME(i_dot), SAME(available), SAME(health),
      SAME(motion_difference), SAME(crs), SAME(crc), SAME(cus), SAME(cuc), SAME(cis), SAME(cic),
      SAME(omega_dot), SAME(SVID), SAME(E1BDVS), SAME(predicted), SAME(af2), SAME(af1),
      SAME(word_available), SAME(af0);
  CHECK(packing.is_complete());
}

TEST_CASE("the compiler packs a BeiDou ephemeris as the schema does") {
  Packing<BeidouEphemerisBits> packing(schemas::st_agnss_ephemeris(), "beidou_ephemeris");
  SAME(inclination), SAME(eccentricity), SAME(root_a), SAME(mean_anomaly), SAME(omega_zero),
      SAME(perigee), SAME(toe), SAME(time_group_delay), SAME(aode), SAME(omega_dot), SAME(A0),
      SAME(af0), SAME(A1), SAME(sow), SAME(af2), SAME(is_geo), SAME(af1), SAME(subframe_avail),
      SAME(motion_difference), SAME(A2), SAME(A3), SAME(crs), SAME(B2), SAME(urai), SAME(crc),
      SAME(B3), SAME(aodc), SAME(cus), SAME(i_dot), SAME(cuc), SAME(B0), SAME(cis), SAME(B1),
      SAME(cic), SAME(nvm_reliable), SAME(predicted), SAME(toc), SAME(week), SAME(available),
      SAME(health);
  CHECK(packing.is_complete());
}

TEST_CASE("the compiler packs a GPS almanac as the schema does") {
  Packing<GpsAlmanacBits> packing(schemas::st_agnss_almanac(), "gps_almanac");
  SAME(satid), SAME(week), SAME(toa), SAME(eccentricity), SAME(delta_i), SAME(omega_dot),
      SAME(root_a), SAME(omega_zero), SAME(perigee), SAME(mean_anomaly), SAME(af0), SAME(af1),
      SAME(health), SAME(available);
  CHECK(packing.is_complete());
}

TEST_CASE("the compiler packs a GLONASS almanac as the schema does") {
  Packing<GlonassAlmanacBits> packing(schemas::st_agnss_almanac(), "glonass_almanac");
  SAME(satid), SAME(week), SAME(toa), SAME(n_A), SAME(H_n_A), SAME(M_n_A), SAME(tau_n_A),
      SAME(epsilon_n_A), SAME(t_lambda_n_A), SAME(lambda_n_A), SAME(delta_i_n_A),
      SAME(delta_T_n_dot_A), SAME(delta_T_n_A), SAME(omega_n_A), SAME(health), SAME(available),
      SAME(tau_c), SAME(NA), SAME(N4);
  CHECK(packing.is_complete());
}

TEST_CASE("the compiler packs a Galileo almanac as the schema does") {
  Packing<GalileoAlmanacBits> packing(schemas::st_agnss_almanac(), "galileo_almanac");
  SAME(satid), SAME(svid), SAME(week), SAME(toa), SAME(delta_a), SAME(eccentricity), SAME(perigee),
      SAME(delta_i), SAME(omega_zero), SAME(omega_dot), SAME(mean_anomaly), SAME(af0), SAME(af1),
      SAME(E5b_HS), SAME(E1B_HS), SAME(ioda_1), SAME(ioda_2), SAME(word_available), SAME(health),
      SAME(available);
  CHECK(packing.is_complete());
}

TEST_CASE("the compiler packs a BeiDou almanac as the schema does") {
  Packing<BeidouAlmanacBits> packing(schemas::st_agnss_almanac(), "beidou_almanac");
  SAME(satid), SAME(week), SAME(toa), SAME(eccentricity), SAME(af0), SAME(is_geo), SAME(omega_dot),
      SAME(af1), SAME(root_a), SAME(omega_zero), SAME(perigee), SAME(mean_anomaly), SAME(delta_i),
      SAME(health), SAME(available);
  CHECK(packing.is_complete());
}

}  // namespace test
