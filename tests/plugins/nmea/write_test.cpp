#include <gnsspipe/text.hpp>

#include <random>

#include "examples.hpp"

namespace test {
namespace {

std::string write(const Fix& fix) { return bench().write("nmea", std::vector<Record>{{fix}}).text; }

std::vector<Record> world_tour() {
  std::mt19937 random(5);
  const auto within = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  std::vector<Record> records;
  for (int step = 0; step < 60; ++step) {
    records.push_back({Fix{.time = utc("2023-12-31T23:59:30Z") + std::chrono::seconds(step),
                           .position = LatLon{within(-90, 90), within(-180, 180)},
                           .height_msl = within(-100, 9000),
                           .speed = within(0, 100),
                           .satellites = 8}});
    Fix& fix = std::get<Fix>(records.back().data);
    fix.height_ellipsoid = *fix.height_msl + 30;
  }
  return records;
}

/// Each line is a time, latitude, longitude and height above sea level.
void check_points(const std::vector<std::string>& lines, std::span<const Record> records) {
  REQUIRE(lines.size() == records.size());
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const auto cells = split(lines[index], ',');
    const Fix& fix = *records[index].as<Fix>();
    CHECK(utc(cells.at(0)) == fix.time);
    CHECK_NEAR(parse_number(cells.at(1)).value(), fix.position->latitude, 2e-8);
    CHECK_NEAR(parse_number(cells.at(2)).value(), fix.position->longitude, 2e-8);
    CHECK_NEAR(parse_number(cells.at(3)).value(), *fix.height_msl, 0.0051);
  }
}

}  // namespace

TEST_CASE("a fix is a GGA and an RMC") {
  CHECK(write({.time = utc("2005-01-06T01:02:03.04Z"),
               .position = LatLon{-5.05, -7.5},
               .height_ellipsoid = 10.25,
               .height_msl = -2.5,
               .speed = 1852.0 / 360,
               .course = 359.999,
               .satellites = 7,
               .mode = FixMode::rtk_fixed,
               .hdop = 0.9}) ==
        "$GPGGA,010203.040,0503.000000,S,00730.000000,W,4,07,0.90,-2.50,M,12.75,M,,*45\r\n"
        "$GPRMC,010203.040,A,0503.000000,S,00730.000000,W,10.000,0.00,060105,,,R*77\r\n");
}

TEST_CASE("what the source lacks stays empty, and an invalid fix has status V") {
  CHECK(write({.valid = false}) == log_of({"GPGGA,,,,,,0,,,,,,,,", "GPRMC,,V,,,,,,,,,,N"}));
  CHECK_CONTAINS(write({.position = LatLon{1, 2}, .valid = false}),
                 ",V,0100.000000,N,00200.000000,E,");
}

TEST_CASE("rounding carries into the degrees and the date") {
  const std::string text = write(
      {.time = utc("2019-12-31T23:59:59.9996Z"), .position = LatLon{-1e-10, -179.9999999999}});
  CHECK_CONTAINS(text, "$GPRMC,000000.000,A,0000.000000,N,18000.000000,W,,,010120,");
}

TEST_CASE("a value that fits no field is reported and left out") {
  const Converted written = bench().write(
      "nmea", std::vector<Record>{
                  {Fix{.time = utc("2080-01-01"), .speed = -1, .satellites = -1, .hdop = 1e300}}});
  CHECK(written.printed.size() == 4);
  CHECK(written.text ==
        log_of({"GPGGA,000000.000,,,,,0,,,,,,,,", "GPRMC,000000.000,V,,,,,,,,,,N"}));
}

TEST_CASE("GPSBabel reads the same points") {
  NEEDS_TOOL("gpsbabel");
  const auto records = world_tour();
  const Sandbox sandbox;
  sandbox.write("tour.nmea", bench().write("nmea", records).text);
  sandbox.write("points.style",
                "FIELD_DELIMITER COMMA\nRECORD_DELIMITER NEWLINE\n"
                "OFIELD GMT_TIME,\"\",\"%Y-%m-%dT%H:%M:%SZ\"\nOFIELD LAT_DECIMAL,\"\",\"%.9f\"\n"
                "OFIELD LON_DECIMAL,\"\",\"%.9f\"\nOFIELD ALT_METERS,\"\",\"%.3f\"\n");
  check_points(lines_of(sandbox.output_of(
                   "TZ=UTC gpsbabel -t -i nmea -f tour.nmea -o xcsv,style=points.style -F -")),
               records);
}

TEST_CASE("gpsdecode reads the same points") {
  NEEDS_TOOL("gpsdecode");
  NEEDS_TOOL("jq");
  const auto records = world_tour();
  const Sandbox sandbox;
  sandbox.write("tour.nmea", bench().write("nmea", records).text);
  const auto lines = lines_of(sandbox.output_of(
      "gpsdecode < tour.nmea | jq -rs 'map(select(.altMSL)) | group_by(.time)[] | last | "
      "[.time, .lat, .lon, .altMSL] | join(\",\")'"));
  // It reports nothing until it has learnt which sentence ends an epoch.
  REQUIRE(lines.size() + 1 >= records.size());
  check_points(lines, std::span(records).last(lines.size()));
}

TEST_CASE("an edited sentence of a raw dump keeps its form, and the rest their bytes") {
  NEEDS_TOOL("jq");
  const Sandbox sandbox;
  sandbox.write("log", "# start\n" + midnight_log());
  sandbox.output_of("gnsspipe --sink jsonl -O raw=true log -o dump");
  CHECK(sandbox.output_of("gnsspipe --plugin jsonl --sink nmea dump") == sandbox.read("log"));

  auto expected = lines_of(sandbox.read("log"));
  expected.at(8) =
      lines_of(make_sentence(
                   "GNGGA,000000.500,3352.123400,S,15112.600000,E,2,11,2.50,45.40,M,22.10,M,,"))
          .at(0);
  CHECK(
      lines_of(sandbox.output_of("jq -c 'if .hdop == 2.5 then .satellites = 11 else . end' dump | "
                                 "gnsspipe --plugin jsonl --sink nmea -")) == expected);
}

}  // namespace test
