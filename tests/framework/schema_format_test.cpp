#include <gnsspipe/schema_format.hpp>

#include <nlohmann/json.hpp>

#include "support/support.hpp"

namespace test {
namespace {

Registry with_schema(const std::string& path) {
  Registry all;
  all.add_format(make_format(Schema::load(source_path(path))));
  all.merge(registry());
  return all;
}

/// Two frames, packed and given their CRCs by Python's struct and binascii.
ByteBuffer buoy_frames() {
  return hex("7e10074b00388b81ff2b6011453bf0243d413c62b96f0d") +
         hex("7e10084b0038b081ff2bc411453c54ff00000000e3170d");
}

}  // namespace

TEST_CASE("a format in XML alone decodes, encodes and recovers") {
  const Registry all = with_schema("tests/framework/buoy.xml");
  const Workbench buoy{all, {.reference = {.now = utc("2026-01-01")}}};
  const Decoded decoded = buoy.decode("buoy", buoy_frames());
  const auto fixes = decoded.all<Fix>();
  REQUIRE(fixes.size() == 2);
  CHECK(fixes[0].time == Time::from_week(TimeScale::gps, 2348, 3618));
  CHECK(fixes[0].position == LatLon{-33.5, -70.25});
  CHECK_NEAR(*fixes[0].speed, 1.852, 1e-9);
  CHECK((fixes[0].valid && fixes[0].poi && fixes[0].text == "=A<b"));
  CHECK((!fixes[1].valid && !fixes[1].speed));
  CHECK(decoded.records[1].vendor.integer("header.sequence") == 8);
  CHECK(buoy.convert("buoy", "buoy", buoy_frames()).text == as_text(buoy_frames()));

  ByteBuffer damaged = buoy_frames() + buoy_frames();
  damaged[30] ^= 4;
  const Decoded rest = buoy.decode("buoy", damaged);
  CHECK(rest.records.size() == 3);
  CHECK(rest.damage == std::vector<Damage>{{{23}, "wrong checksum", 23}});
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    CHECK(buoy.check("buoy", mutate(buoy_frames(), seed), seed) == std::vector<std::string>());
  }
}

TEST_CASE("fixes of any source can be written as UBX") {
  const Registry all = with_schema("examples/ubx/ubx.xml");
  const Workbench ubx{all};
  const Fix fix{
      .time = utc("2016-12-31T23:59:60.25Z"), .position = LatLon{-34.5, 138.25}, .height_msl = 28};
  const Converted written = ubx.write("ubx", std::vector<Record>{{fix}, {Fix{.valid = false}}});
  CHECK(to_hex(written.bytes().first(18)) == "b5620107540000000000e0070c1f173b3c03");
  const auto fixes = ubx.decode("ubx", written.bytes()).all<Fix>();
  REQUIRE(fixes.size() == 2);
  CHECK((fixes[0].valid && fixes[0].time == fix.time && fixes[0].position == fix.position));
  CHECK((!fixes[1].valid && !fixes[1].time && !fixes[1].position));
  CHECK_CONTAINS(written.printed.at(0), "no value for");
}

TEST_CASE("the UBX schema agrees with gpsd on a real capture") {
  NEEDS_CORPUS("ubx/ublox-neo-m8n.log", "ubx/ublox-neo-m8n.log.chk");
  const Registry all = with_schema("examples/ubx/ubx.xml");
  const ByteBuffer log = read_corpus("ubx/ublox-neo-m8n.log");
  std::map<std::string, Fix> fixes;
  for (const Fix& fix : Workbench{all}.decode("ubx", log).all<Fix>())
    fixes[to_string(*fix.time)] = fix;
  int compared = 0;
  for (const std::string& line : lines_of(as_text(read_corpus("ubx/ublox-neo-m8n.log.chk")))) {
    if (!line.starts_with(R"({"class":"TPV")")) continue;
    const auto report = nlohmann::json::parse(line);
    const Fix& fix = fixes.at(report["time"]);
    CHECK_NEAR(fix.position->latitude, report["lat"].get<double>(), 1e-9);
    CHECK_NEAR(fix.position->longitude, report["lon"].get<double>(), 1e-9);
    CHECK_NEAR(*fix.height_ellipsoid, report["altHAE"].get<double>(), 1e-4);
    CHECK_NEAR(*fix.height_msl, report["altMSL"].get<double>(), 1e-4);
    CHECK_NEAR(*fix.speed, report["speed"].get<double>(), 1e-3);
    CHECK_NEAR(*fix.course, report["track"].get<double>(), 1e-4);
    ++compared;
  }
  CHECK(compared == 22);
  const Converted dump = Workbench{all, {{{"raw", "true"}}}}.convert("ubx", "jsonl", log);
  CHECK((Workbench{all}.convert("jsonl", "ubx", dump.bytes()).text == as_text(log)));
}

TEST_CASE("mistakes in a fix's mapping are explained") {
  const std::string good(as_text(read_file(source_path("tests/framework/buoy.xml"))));
  const auto [from, to, message] = GENERATE(table<std::string, std::string, std::string>({
      {"unit=\"kn\"", "unit=\"knots\"",
       "line 25: <fix>: field 'speed' is in 'knots', but speed needs one of m/s"},
      {"speed=\"speed\"", "speed=\"sped\"", "line 25: <fix>: layout 'drift' has no field 'sped'"},
      {"longitude=\"longitude\"", "", "line 25: <fix>: needs either latitude and longitude"},
      {"week=\"week\"", "", "line 26: <time>: needs, beside second, one of"},
      {"id=\"1\"", "id=\"16\"", "line 24: <message>: id must be a whole number from 0 to 15"},
  }));
  std::string bad = good;
  CHECK_THROWS_WITH(Schema::parse(bad.replace(bad.find(from), from.size(), to), "b.xml"),
                    contains(message));
}

}  // namespace test
