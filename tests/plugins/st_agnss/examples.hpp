#pragma once

// One sentence of each structure, packed by the compiler from round numbers.

#include <gnsspipe/nmea.hpp>
#include <gnsspipe/orbit.hpp>

#include <algorithm>

#include "structs.hpp"
#include "support/support.hpp"

namespace test {

/// The application note's, with the checksum that it omits.
inline const std::string note_almanac =
    "$PSTMALMANAC,12,32,0c1a06907c1a971160fd0800fa0da141ae9f0600d912e90075669700490f8000*75\r\n";

/// All the examples are valid then. It is 208,818 s into GPS week 2253.
inline Time example_time() { return utc("2023-03-14T10:00:00Z"); }

constexpr unsigned negative(unsigned magnitude, int bits) {
  return static_cast<unsigned>((std::uint64_t{1} << bits) - magnitude);
}

template <class Bits>
std::string hex_of(const auto& fill) {
  Bits bits;
  std::memset(&bits, 0, sizeof bits);
  fill(bits);
  return to_hex({reinterpret_cast<const std::uint8_t*>(&bits), sizeof bits});
}

template <class Bits>
using Edit = void (*)(Bits&);

template <class Bits>
std::string sentence_of(const std::string& start, Edit<Bits> fill, Edit<Bits> edit) {
  return make_sentence(start + "," + std::to_string(sizeof(Bits)) + "," +
                       hex_of<Bits>([&](Bits& bits) {
                         bits.available = 1;
                         fill(bits);
                         if (edit != nullptr) edit(bits);
                       }));
}

// clang-format off
void fill_kepler(auto& b) {
  b.inclination = 5 << 27; b.eccentricity = 1 << 26; b.mean_anomaly = 1 << 30;
  b.omega_zero = negative(1 << 29, 32); b.perigee = 1 << 28; b.motion_difference = 1 << 13;
  b.i_dot = negative(256, 14); b.omega_dot = negative(1 << 14, 24);
  b.crs = 320; b.crc = 6400; b.cus = 4096; b.cuc = 2048; b.cis = 64; b.cic = 32;
  b.af0 = 1 << 18; b.af1 = 128; b.af2 = 2;
}

inline std::string gps_ephemeris(Edit<GpsEphemerisBits> edit = {}) {
  return sentence_of<GpsEphemerisBits>("PSTMEPHEM,7", [](auto& b) {
    fill_kepler(b);
    b.week = 2253; b.toe = 13050; b.toc = 13049; b.root_a = 5154U << 19; b.iode1 = 44; b.iode2 = 44;
    b.iodc = 300; b.time_group_delay = negative(16, 8); b.accuracy = 2; b.subframe_avail = 7;
  }, edit);
}

inline std::string galileo_ephemeris(Edit<GalileoEphemerisBits> edit = {}) {
  return sentence_of<GalileoEphemerisBits>("PSTMEPHEM,311", [](auto& b) {
    fill_kepler(b);
    b.week = 2253; b.toe = 3480; b.toc = 3480; b.root_a = 5440U << 19; b.iod_nav = 92; b.SVID = 11;
    b.SISA = 107; b.BGD_E1_E5a = 8; b.BGD_E1_E5b = negative(4, 10); b.word_available = 31;
  }, edit);
}

inline std::string beidou_ephemeris(Edit<BeidouEphemerisBits> edit = {}) {
  return sentence_of<BeidouEphemerisBits>("PSTMEPHEM,160", [](auto& b) {
    fill_kepler(b);
    b.week = 897; b.toe = 26100; b.toc = 26100; b.sow = 208818; b.root_a = 5282U << 19; b.aode = 1;
    b.aodc = 3; b.time_group_delay = 231; b.urai = 1; b.subframe_avail = 1023; b.nvm_reliable = 1;
  }, edit);
}

/// For 13:15 in Moscow on day 1169 of the cycle that began in 2020.
inline std::string glonass_ephemeris(Edit<GlonassEphemerisBits> edit = {}) {
  return sentence_of<GlonassEphemerisBits>("PSTMEPHEM,82", [](auto& b) {
    b.week = 2253; b.toe = 220500 / 16; b.toe_lsb = 220500 % 16; b.tb = 53; b.N4 = 7; b.NT = 1169;
    b.NA = 1169; b.M = 1; b.P1 = 1; b.P2 = 1; b.n = 6; b.freq_id = 4; b.tk = 13 << 7 | 1 << 1 | 1;
    b.xn = negative(12000 << 11, 27); b.yn = 9000 << 11; b.zn = 20600 << 11;
    b.xn_dot = negative(1 << 20, 24); b.yn_dot = negative(3 << 20, 24); b.zn_dot = 3 << 18;
    b.xn_dot_dot = 1; b.yn_dot_dot = negative(2, 5); b.zn_dot_dot = 3;
    b.tau_n = 1 << 16; b.gamma_n = negative(2, 11); b.E_n = 1; b.m_available = 31; b.nvm_reliable = 1;
  }, edit);
}

inline std::string gps_almanac(Edit<GpsAlmanacBits> edit = {}) {
  return sentence_of<GpsAlmanacBits>("PSTMALMANAC,7", [](auto& b) {
    b.satid = 7; b.week = 2253; b.toa = 99; b.root_a = 5154 << 11; b.eccentricity = 1 << 14;
    b.delta_i = 1 << 12; b.omega_dot = negative(512, 16); b.omega_zero = negative(1 << 21, 24);
    b.perigee = 1 << 20; b.mean_anomaly = 1 << 22; b.af0 = 128; b.af1 = negative(1, 11);
  }, edit);
}

inline std::string glonass_almanac(Edit<GlonassAlmanacBits> edit = {}) {
  return sentence_of<GlonassAlmanacBits>("PSTMALMANAC,82", [](auto& b) {
    b.satid = 82; b.week = 2253; b.toa = 176400; b.n_A = 6; b.H_n_A = 28; b.M_n_A = 1; b.N4 = 7;
    b.NA = 1169; b.t_lambda_n_A = 3600 * 32 + 8; b.tau_n_A = 16; b.epsilon_n_A = 1024;
    b.lambda_n_A = negative(1 << 18, 21); b.delta_i_n_A = 1 << 13; b.omega_n_A = 1 << 14;
    b.delta_T_n_A = negative(2656 << 9, 22); b.delta_T_n_dot_A = negative(8, 7);
  }, edit);
}

inline std::string galileo_almanac(Edit<GalileoAlmanacBits> edit = {}) {
  return sentence_of<GalileoAlmanacBits>("PSTMALMANAC,311", [](auto& b) {
    b.satid = 311; b.svid = 11; b.week = 2253; b.toa = 207600; b.delta_a = negative(16, 13);
    b.eccentricity = 32; b.delta_i = 64; b.omega_dot = negative(16, 11); b.perigee = 1 << 12;
    b.omega_zero = negative(1 << 13, 16); b.mean_anomaly = 1 << 14; b.af0 = 64; b.af1 = 2;
    b.ioda_1 = 9; b.ioda_2 = 9; b.word_available = 3;
  }, edit);
}

inline std::string beidou_almanac(Edit<BeidouAlmanacBits> edit = {}) {
  return sentence_of<BeidouAlmanacBits>("PSTMALMANAC,143", [](auto& b) {
    b.satid = 3; b.week = 897; b.toa = 50; b.root_a = 6493 << 11; b.eccentricity = 1 << 10;
    b.is_geo = 1; b.delta_i = 1 << 12; b.omega_dot = negative(256, 17); b.perigee = 1 << 20;
    b.omega_zero = negative(1 << 21, 24); b.mean_anomaly = 1 << 22; b.af0 = 128; b.af1 = 4;
  }, edit);
}
// clang-format on

/// In the order of a script.
inline std::string all_examples() {
  return beidou_ephemeris() + galileo_ephemeris() + gps_ephemeris() + glonass_ephemeris() +
         beidou_almanac() + galileo_almanac() + gps_almanac() + glonass_almanac();
}

inline Decoded decode(std::string_view text) { return bench().decode("st_agnss", as_bytes(text)); }

template <class T>
T only(std::string_view text) {
  const Decoded decoded = decode(text);
  CHECK(decoded.printed == std::vector<std::string>());
  REQUIRE(decoded.all<T>().size() == 1);
  return decoded.all<T>().front();
}

inline Converted script(const std::vector<Record>& records, std::optional<Time> at = {},
                        OptionValues options = {}) {
  return bench(std::move(options), at).write("st_agnss", records);
}

inline std::string joined(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + "\n";
  return text;
}

inline double distance_at(const auto& one, const auto& other, Time time) {
  return norm(position_at(one, time).value() - position_at(other, time).value());
}

}  // namespace test
