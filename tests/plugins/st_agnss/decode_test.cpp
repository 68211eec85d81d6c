#include "examples.hpp"

namespace test {
namespace {

#define CHECK_SAME(value, expected) CHECK_NEAR(value, expected, std::abs(expected) * 1e-13)

void check_angles(const KeplerOrbit& orbit) {
  CHECK_SAME(orbit.mean_anomaly, gps_pi / 2);
  CHECK_SAME(orbit.ascending_node, -gps_pi / 4);
  CHECK_SAME(orbit.perigee, gps_pi / 8);
}

/// BeiDou counts the corrections in finer steps.
void check_kepler(const KeplerOrbit& orbit, double metre_step, double radian_step) {
  check_angles(orbit);
  CHECK_SAME(orbit.inclination, 56.25 * radians_per_degree);
  CHECK(orbit.eccentricity == 1.0 / 128);
  CHECK_SAME(orbit.mean_motion_difference, 0x1p-30 * gps_pi);
  CHECK_SAME(orbit.inclination_rate, -0x1p-35 * gps_pi);
  CHECK_SAME(orbit.ascending_node_rate, -0x1p-29 * gps_pi);
  CHECK(std::array{orbit.crs, orbit.crc} == std::array{320 * metre_step, 6400 * metre_step});
  CHECK(std::array{orbit.cus, orbit.cuc, orbit.cis, orbit.cic} ==
        std::array{4096 * radian_step, 2048 * radian_step, 64 * radian_step, 32 * radian_step});
}

std::array<double, 3> clock_of(const Ephemeris& e) { return {e.af0, e.af1, e.af2}; }

}  // namespace

TEST_CASE("the application note's almanac") {
  for (const std::string& text : {note_almanac, note_almanac.substr(0, note_almanac.find('*'))}) {
    const auto almanac = only<Almanac>(text);
    CHECK(to_string(almanac.satellite) == "G12");
    CHECK(almanac.toa == Time::from_week(TimeScale::gps, 1562, 589824));
    CHECK_NEAR(almanac.kepler->eccentricity, 3.232955933e-3, 1e-12);
    CHECK_NEAR(almanac.kepler->sqrt_a, 5153.747070, 1e-6);
    CHECK_NEAR(almanac.kepler->inclination / radians_per_degree, 55.55, 0.005);
    CHECK(almanac.health == 0);
  }
}

TEST_CASE("the application note's start of an ephemeris") {
  auto ephemeris = only<Ephemeris>(gps_ephemeris());
  ephemeris.satellite.number = 1;
  ephemeris.toe = ephemeris.toc = *Time::from_week(TimeScale::gps, 1831, 15750 * 16);
  CHECK(script({{ephemeris}}).text.starts_with("$PSTMEPHEM,1,64,2707863d"));
}

TEST_CASE("a GPS ephemeris is in physical units") {
  const auto e = only<Ephemeris>(gps_ephemeris());
  CHECK(to_string(e.satellite) == "G07");
  CHECK(e.toe == utc("2023-03-14T09:59:42Z"));
  CHECK(e.toc == e.toe - 16s);
  check_kepler(*e.kepler, 0x1p-5, 0x1p-29);
  CHECK(e.kepler->sqrt_a == 5154);
  CHECK(clock_of(e) == std::array{0x1p-13, 0x1p-36, 0x1p-54});
  CHECK(std::array{*e.iode, *e.iodc, e.health} == std::array{44, 300, 0});
  CHECK(e.group_delay == -0x1p-27);
  CHECK(e.accuracy == 4);
}

TEST_CASE("a Galileo ephemeris is in physical units") {
  const auto e = only<Ephemeris>(galileo_ephemeris());
  CHECK(to_string(e.satellite) == "E11");
  CHECK(e.toe == utc("2023-03-14T09:59:42Z"));
  check_kepler(*e.kepler, 0x1p-5, 0x1p-29);
  CHECK(clock_of(e) == std::array{0x1p-16, 0x1p-39, 0x1p-58});
  CHECK(std::array{*e.group_delay, *e.group_delay_2} == std::array{0x1p-29, -0x1p-30});
  CHECK(e.accuracy == 3.12);
  CHECK(e.iode == 92);
  CHECK(only<Ephemeris>(galileo_ephemeris([](auto& b) { b.E1BHS = 3, b.health = 1; })).health == 6);
}

TEST_CASE("a BeiDou ephemeris is in physical units and BeiDou time") {
  const auto e = only<Ephemeris>(beidou_ephemeris());
  CHECK(to_string(e.satellite) == "C20");
  CHECK(e.toe == utc("2023-03-14T09:59:56Z"));
  CHECK(e.transmitted == e.toe + 18s);
  check_kepler(*e.kepler, 0x1p-6, 0x1p-31);
  CHECK(clock_of(e) == std::array{0x1p-15, 0x1p-43, 0x1p-65});
  CHECK(e.group_delay == 23.1e-9);
  CHECK(e.accuracy == 2.8);
}

TEST_CASE("a GLONASS ephemeris has its slot inside, its channel in the id, and Moscow time") {
  const auto e = only<Ephemeris>(glonass_ephemeris());
  CHECK(to_string(e.satellite) == "R06");
  CHECK(e.glonass_channel == -4);
  CHECK(e.toe == utc("2023-03-14T10:15:00Z"));
  CHECK(e.transmitted == utc("2023-03-14T10:01:30Z"));
  CHECK(e.state == StateVector{{-12000e3, 9000e3, 20600e3},
                               {-1000, -3000, 750},
                               Ecef{1, -2, 3} * (1000 * 0x1p-30)});
  CHECK(clock_of(e) == std::array{-0x1p-14, -0x1p-39, 0.0});
  CHECK(only<Ephemeris>(glonass_ephemeris([](auto& b) { b.Bn = 4; })).health == 1);
}

TEST_CASE("either date of a GLONASS ephemeris will do") {
  const Time toe = utc("2023-03-14T10:15:00Z");
  CHECK(only<Ephemeris>(glonass_ephemeris([](auto& b) { b.week = 0; })).toe == toe);
  CHECK(only<Ephemeris>(glonass_ephemeris([](auto& b) { b.N4 = 0; })).toe == toe);
  // As if week and toe were GPS time.
  CHECK(only<Ephemeris>(glonass_ephemeris([](auto& b) { b.toe = 209718 / 16; })).toe == toe);
}

TEST_CASE("almanacs are in physical units") {
  const auto gps = only<Almanac>(gps_almanac());
  check_angles(*gps.kepler);
  CHECK_SAME(gps.kepler->inclination, (0.3 + 0x1p-7) * gps_pi);
  CHECK_SAME(gps.kepler->ascending_node_rate, -0x1p-29 * gps_pi);
  CHECK(std::array{gps.af0, gps.af1} == std::array{0x1p-13, -0x1p-38});

  const auto galileo = only<Almanac>(galileo_almanac());
  check_angles(*galileo.kepler);
  CHECK(galileo.toa == utc("2023-03-14T09:39:42Z"));
  CHECK_SAME(galileo.kepler->sqrt_a, std::sqrt(29.6e6) - 1.0 / 32);
  CHECK_SAME(galileo.kepler->inclination, (56.0 / 180 + 0x1p-8) * gps_pi);
  CHECK_SAME(galileo.kepler->ascending_node_rate, -0x1p-29 * gps_pi);
  CHECK(std::array{galileo.kepler->eccentricity, galileo.af0, galileo.af1} ==
        std::array{0x1p-11, 0x1p-13, 0x1p-37});

  const auto beidou = only<Almanac>(beidou_almanac());
  check_angles(*beidou.kepler);
  CHECK(beidou.toa == utc("2023-03-14T08:53:16Z"));
  CHECK_SAME(beidou.kepler->inclination, 0x1p-7 * gps_pi);
  CHECK_SAME(only<Almanac>(beidou_almanac([](auto& b) { b.is_geo = 0; })).kepler->inclination,
             (0.3 + 0x1p-7) * gps_pi);

  const auto glonass = only<Almanac>(glonass_almanac());
  CHECK(glonass.toa == utc("2023-03-13T22:00:00.25Z"));
  CHECK_SAME(glonass.glonass->node_longitude, -gps_pi / 4);
  CHECK_SAME(glonass.glonass->perigee, gps_pi / 2);
  CHECK_SAME(glonass.glonass->inclination, (0.35 + 0x1p-7) * gps_pi);
  CHECK(std::array{glonass.glonass->period, glonass.glonass->period_rate,
                   glonass.glonass->eccentricity,
                   glonass.af0} == std::array{40544.0, -0x1p-11, 0x1p-10, -0x1p-14});
}

TEST_CASE("a clock time across the end of the week lies next to the toe") {
  const auto e = only<Ephemeris>(gps_ephemeris([](auto& b) { b.toe = 0, b.toc = 37799; }));
  CHECK(e.toc == e.toe - 16s);
}

TEST_CASE("upper-case hex, and commas between the bytes, are read") {
  std::string text = "$PSTMALMANAC,12,32";
  for (std::size_t at = 19; at < 83; at += 2) text += "," + note_almanac.substr(at, 2);
  std::transform(text.begin(), text.end(), text.begin(),
                 [](char c) { return static_cast<char>(std::toupper(c)); });
  CHECK(only<Almanac>(text) == only<Almanac>(note_almanac));
}

TEST_CASE("a bad sentence is named with its line and cause, and costs nothing else") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"$PSTMEPHEM,7\r\n", "lacks its satellite id or size"},
      {"$PSTMEPHEM,7,64,0f06\r\n", "holds 2 bytes, but says 64"},
      {"$PSTMEPHEM,7,2,0f06\r\n", "a GPS ephemeris has 64 bytes, not 2"},
      {"$PSTMEPHEM,7,2,0f0g\r\n", "not whole bytes in hex"},
      {"$PSTMEPHEM,7,2,0f06*00\r\n", "wrong checksum"},
      {"$PSTMINITTIME,30,02,2018,09,44,12\r\n", "impossible date"},
      {gps_ephemeris([](auto& b) { b.root_a = 0; }), "impossible orbit"},
      {gps_ephemeris([](auto& b) { b.iode2 = 45; }), "differ in IODE"},
      {gps_ephemeris([](auto& b) { b.toe = 37800; }), "beyond the end of a week"},
      {gps_ephemeris([](auto& b) { b.week = 60000; }), "impossible time"},
      {gps_almanac([](auto& b) { b.satid = 8; }), "that of satellite 8"},
      {glonass_ephemeris([](auto& b) { b.NT = 1168; }), "two dates differ"},
      {glonass_ephemeris([](auto& b) { b.n = 0; }), "no GLONASS slot"}};
  for (const auto& [bad, cause] : cases) {
    const Decoded decoded = decode(gps_almanac() + bad + gps_ephemeris());
    REQUIRE(decoded.damage.size() == 1);
    CHECK(decoded.damage[0].place.line == 2);
    CHECK_CONTAINS(decoded.damage[0].cause, cause);
    CHECK(decoded.records.size() == 2);
  }
}

TEST_CASE("an empty place and an unknown id are messages, and no damage") {
  CHECK(only<Message>(gps_ephemeris([](auto& b) { b.available = 0; })).name == "PSTMEPHEM");
  const Decoded unknown = decode("$PSTMEPHEM,193,2,0f06\r\n");
  CHECK(unknown.damage.empty());
  CHECK(unknown.all<Message>().size() == 1);
  CHECK_CONTAINS(joined(unknown.printed), "id 193");
}

TEST_CASE("every command and reply is a named message, and is written back") {
  // The checksums are the application note's, or were worked out apart from this program.
  for (const std::string text : {"$PSTMPOLSTARTED*08",
                                 "$PSTMPOLSUSPENDED*02",
                                 "$PSTMPOLONOFFERROR*5F",
                                 "$PSTMSTAGPSINVALIDATEOK,1*00",
                                 "$PSTMSTAGPSINVALIDATEERROR*41",
                                 "$PSTMCFGAGPSOK*59",
                                 "$PSTMCFGAGPSERROR*05",
                                 "$PSTMINITGPSOK*40",
                                 "$PSTMINITGPSERROR*1C",
                                 "$PSTMINITTIMEOK*11",
                                 "$PSTMINITTIMEERROR*4D",
                                 "$PSTMEPHEMOK*4B",
                                 "$PSTMEPHEMERROR*17",
                                 "$PSTMALMANACOK*53",
                                 "$PSTMALMANACERROR*0F",
                                 "$PSTMGETAGPSSTATUS*5D",
                                 "$PSTMDUMPEPHEMS*10",
                                 "$PSTMDUMPALMANAC*5B",
                                 "$PSTMCFGAGPS,1",
                                 "$PSTMSAVEPAR",
                                 "$PSTMSRR",
                                 "$PSTMSTAGPSONOFF,1",
                                 "$PSTMSTAGPSINVALIDATE,1",
                                 "$PSTMAGPSSTATUS,0",
                                 "$PSTMCOLD",
                                 "$PSTMWARM",
                                 "$PSTMINITTIME,23,02,2018,09,44,12"}) {
    const auto message = only<Message>(text);
    CHECK(message.name == text.substr(1, text.find_first_of(",*") - 1));
    CHECK(message.bytes.empty());
    CHECK(script({{message}}, {}, {{"select", "all"}}).text.starts_with(text));
  }
  CHECK(only<Message>("$PSTMPOLONOFFERROR*5f").name == "PSTMPOLONOFFERROR");
  CHECK(only<Message>("$PSTMAGPSSTATUS,3").fields.integer("status") == 3);
  CHECK(only<Message>("$PSTMINITTIME,23,02,2018,09,44,12").time == utc("2018-02-23T09:44:12Z"));
  CHECK(as_text(only<Message>("$PSTMCPU,1.5,-1,98").bytes) == "$PSTMCPU,1.5,-1,98");
}

TEST_CASE("the application note's position has 64 minutes, which is reported") {
  const Decoded decoded = decode("$PSTMINITGPS,4811.365,N,01164.123,E,0530,23,02,2018,09,44,12");
  CHECK(decoded.all<Message>().at(0).time == utc("2018-02-23T09:44:12Z"));
  CHECK_CONTAINS(joined(decoded.printed), "impossible position");

  const auto mended = only<Message>("$PSTMINITGPS,4811.365,S,01134.123,E,0530,23,02,2018,09,44,12");
  CHECK_NEAR(*mended.fields.number("latitude"), -48.189417, 1e-6);
  CHECK_NEAR(*mended.fields.number("longitude"), 11.568717, 1e-6);
  CHECK(mended.fields.number("height_m") == 530);
}

TEST_CASE("orbits are found amid other NMEA, however the text was saved") {
  const std::string chatter =
      make_sentence("GPGGA,100000.000,,,,,0,00,99.0,,M,,M,,") + make_sentence("PSTMCPU,20.5,-1,49");
  const auto expected = decode(all_examples()).all<Ephemeris>();
  for (const std::string_view line_end : {"\r\n", "\n", "\r", " \n\n", ""}) {
    std::string text = "\xEF\xBB\xBF# a capture\n";
    for (const std::string& line : lines_of(chatter + all_examples() + chatter)) {
      text += "[10:00:00.123] " + line + std::string(line_end);
    }
    const Decoded decoded = decode(text);
    CHECK(decoded.printed.empty());
    CHECK(decoded.all<Ephemeris>() == expected);
    CHECK(registry().format("st_agnss").probe(as_bytes(text)) == 90);
  }
  CHECK(registry().format("st_agnss").probe(as_bytes(chatter)) == score::none);
}

}  // namespace test
