#include <gnsspipe/detection.hpp>
#include <gnsspipe/orbit.hpp>
#include <gnsspipe/text.hpp>

#include "support/support.hpp"

namespace test {
namespace {

constexpr std::array seed_names{"yuma.alm", "sem.al3", "glonass.agl", "galileo.xml"};

std::string seed(const std::string& name) {
  return std::string(as_text(read_file(source_path("fuzz/seeds/almanac/" + name))));
}

Decoded read(std::string_view text) { return bench().decode("almanac", as_bytes(text)); }

std::string edited(const std::string& name, std::string_view from, std::string_view to) {
  std::string text = seed(name);
  REQUIRE(text.find(from) != std::string::npos);
  return text.replace(text.find(from), from.size(), to);
}

/// The median distance of a real almanac's satellites from their broadcast orbits.
double median_gap(const std::string& almanac_name, const std::string& rinex_name) {
  const std::string rinex = Sandbox().output_of("gzip -dcf $CORPUS/rinex/" + rinex_name);
  const auto ephemerides = bench().decode("rinex", as_bytes(rinex)).all<Ephemeris>();
  std::vector<double> gaps;
  for (const Almanac& almanac :
       bench().decode("almanac", read_corpus("almanac/" + almanac_name)).all<Almanac>()) {
    const auto found = std::find_if(ephemerides.begin(), ephemerides.end(),
                                    [&](auto& e) { return e.satellite == almanac.satellite; });
    if (found != ephemerides.end())
      gaps.push_back(norm(*position_at(almanac, found->toe) - *position_at(*found, found->toe)));
  }
  REQUIRE(gaps.size() > 8);
  std::sort(gaps.begin(), gaps.end());
  return gaps[gaps.size() / 2];
}

}  // namespace

TEST_CASE("YUMA is read in radians") {
  const auto all = read(seed("yuma.alm")).all<Almanac>();
  REQUIRE(all.size() == 2);
  CHECK(Record{all[1]} ==
        Record{Almanac{.satellite = {System::gps, 8},
                       .toa = *Time::from_week(TimeScale::gps, 2200, 61'440),
                       .af0 = -1.25e-4,
                       .af1 = 2.5e-12,
                       .kepler = KeplerOrbit{.sqrt_a = 5153.5,
                                             .eccentricity = 0.0025,
                                             .inclination = 0.9424777961,
                                             .ascending_node = 1.570796327,
                                             .perigee = -0.785398163,
                                             .mean_anomaly = -2.35619449,
                                             .ascending_node_rate = -7.853981634e-9},
                       .health = 63}});
}

TEST_CASE("SEM becomes its YUMA twin, under both names of the sink") {
  for (const char* sink : {"almanac", "yuma"}) {
    const Converted converted = bench().convert("almanac", sink, as_bytes(seed("sem.al3")));
    CHECK(converted.text == seed("yuma.alm"));
    CHECK(converted.printed.empty());
  }
}

TEST_CASE("a 10-bit week follows --at, and a full one does not") {
  const auto week = [](const std::string& text) {
    return bench({}, utc("2003-01-01"))
        .decode("almanac", as_bytes(text))
        .all<Almanac>()
        .at(0)
        .toa.week_time()
        .week;
  };
  CHECK(week(seed("sem.al3")) == 1176);
  CHECK(week(edited("sem.al3", " 152 ", "2200 ")) == 2200);
}

TEST_CASE("a GLONASS almanac has Moscow time, and the opposite health and clock signs") {
  const auto all = read(seed("glonass.agl")).all<Almanac>();
  REQUIRE(all.size() == 2);
  CHECK(all[0].toa == utc("2022-03-06T01:00:00Z"));
  CHECK(all[0].af0 == 2.5e-4);
  CHECK(all[0].health == 0);
  CHECK(all[0].glonass_channel == -4);
  CHECK(all[0].glonass->period == 40'544);
  CHECK_NEAR(all[0].glonass->inclination, 64.8 * radians_per_degree, 1e-12);
  CHECK(all[1].health == 1);
  CHECK(all[1].glonass_channel == -7);
}

TEST_CASE("Galileo's two-bit week is the nearest to the issue date") {
  const auto all = read(seed("galileo.xml")).all<Almanac>();
  REQUIRE(all.size() == 2);
  CHECK(all[0].toa == Time::from_week(TimeScale::gps, 2199, 600'000));
  CHECK_NEAR(all[0].kepler->sqrt_a, 5440.613203, 1e-6);
  CHECK_NEAR(all[0].kepler->inclination, 55.1 * radians_per_degree, 1e-12);
  CHECK(all[0].issue == 4);
  CHECK(all[1].health == 0b1'0110);
}

TEST_CASE("a YUMA file holds one system, and no repeats") {
  const std::string mixed =
      seed("galileo.xml") + seed("sem.al3") + seed("glonass.agl") + seed("yuma.alm");
  CHECK(read(mixed).records.size() == 8);
  const Converted gps = bench().convert("almanac", "yuma", as_bytes(mixed));
  CHECK(gps.text == seed("yuma.alm"));
  CHECK_CONTAINS(gps.printed.at(0), "is for GPS, not Galileo; see the option yuma_system");
  const Workbench galileo = bench({{"yuma_system", "galileo"}});
  const Converted written = galileo.convert("almanac", "yuma", as_bytes(seed("galileo.xml")));
  const Almanac before = read(seed("galileo.xml")).all<Almanac>().at(1);
  const Almanac after = galileo.decode("almanac", written.bytes()).all<Almanac>().at(1);
  CHECK(after.satellite == before.satellite);
  CHECK(norm(*position_at(after, before.toa) - *position_at(before, before.toa)) < 0.1);
}

TEST_CASE("ordinary variations of almanac text change nothing") {
  for (const char* name : seed_names) {
    for (const char* line_end : {"\r\n", "\r", " \t\n", "\n\n", "\n  "}) {
      CAPTURE(name, line_end);
      std::string text = "\xEF\xBB\xBF";
      for (const std::string& line : lines_of(seed(name))) text += line + line_end;
      text.resize(text.find_last_not_of(" \t\r\n") + 1);
      CHECK(detect_format(registry(), name, as_bytes(text)).name == "almanac");
      CHECK(read(text).records == read(seed(name)).records);
      CHECK(read(text + "\x1A").printed.empty());
    }
  }
}

TEST_CASE("damage costs one entry, and is named with its line") {
  const auto check = [](const std::string& text, const std::string& message) {
    const Decoded decoded = read(text);
    CHECK(decoded.records.size() == 1);
    REQUIRE(decoded.printed.size() == 1);
    CHECK_CONTAINS(decoded.printed[0], message);
  };
  const auto cut = [](const char* name, std::string_view last) {
    return seed(name).substr(0, seed(name).rfind(last) + last.size());
  };
  check(edited("yuma.alm", "5153.625", "5153,625"),
        "line 1: SQRT(A)  (m 1/2) is '5153,625000', not a number");
  check(edited("yuma.alm", "week:                        152\n", ""), "line 1: week is missing");
  check(cut("yuma.alm", "  15"), "line 16: the week is cut short");
  check(edited("sem.al3", "48\n", ""), "line 4: no whole YUMA, SEM or .agl entry");
  check(edited("sem.al3", "5.153625", "1.153625"),
        "line 4: the orbit or clock of G07 is impossible");
  check(cut("sem.al3", "\n11\n"), "line 1: the header announces 2 entries, but 1 follow");
  check(edited("glonass.agl", "1  06 03", "1  31 02"), "line 1: the date or time is impossible");
  check(cut("glonass.agl", "-0.50"), "line 4: the last number is impossible, or cut short");
  check(edited("galileo.xml", "</ecc>", ""), "line 6: bad XML");
  check(edited("galileo.xml", "</svAlmanac>", ""), "line 6: element without its end tag");
  check(cut("galileo.xml", "<iod>"), "line 16: element cut short");
}

TEST_CASE("the almanac reader and writer conform") {
  for (const char* name : seed_names) check_conformance("almanac", as_bytes(seed(name)), 12);
}

TEST_CASE("every real almanac is read whole") {
  NEEDS_CORPUS("almanac/");
  for (const auto& [name, count, date] : {std::tuple{"MCCJ_180913.agl", 24U, "2018-09-1"},
                                          {"galileo_2022-05-17.xml", 23U, "2022-05-17"},
                                          {"sem_current.al3", 31U, "2016-03-02"},
                                          {"yuma_20160331.alm", 31U, "2016-04-02"},
                                          {"yuma_q2019034.alm", 4U, "2019-02-06"}}) {
    const ByteBuffer bytes = read_corpus(std::string("almanac/") + name);
    const Decoded decoded = bench().decode("almanac", bytes);
    CHECK(detect_format(registry(), "file", bytes).name == "almanac");
    CHECK(decoded.printed.empty());
    REQUIRE(decoded.records.size() == count);
    CHECK_CONTAINS(to_string(*decoded.records[0].time()), date);
  }
}

TEST_CASE("a real YUMA file is written again as it was") {
  NEEDS_CORPUS("almanac/yuma_20160331.alm");
  const ByteBuffer bytes = read_corpus("almanac/yuma_20160331.alm");
  CHECK((trim(bench().convert("almanac", "yuma", bytes).text) == trim(as_text(bytes))));
}

TEST_CASE("real almanacs agree with broadcast orbits from weeks away") {
  NEEDS_CORPUS("almanac/", "rinex/p1462100.18g", "rinex/KMS300DNK_R_20221591000_01H_MN.rnx.gz");
  // A wrong unit or time scale would make it tens of thousands of kilometres.
  CHECK(median_gap("MCCJ_180913.agl", "p1462100.18g") < 300e3);
  CHECK(median_gap("galileo_2022-05-17.xml", "KMS300DNK_R_20221591000_01H_MN.rnx.gz") < 300e3);
}

}  // namespace test
