#include "examples.hpp"

namespace test {

TEST_CASE("a receiver's ephemerides decode, and encode to the same bytes") {
  NEEDS_CORPUS();
  const ByteBuffer dump = read_corpus("teseo/gps_ephem_2009-09-29.nmea");
  const auto all = decode(as_text(dump)).all<Ephemeris>();
  REQUIRE(all.size() == 5);
  CHECK(all[0].toe == Time::from_week(TimeScale::gps, 1551, 216000));
  CHECK(all[2].toe == Time::from_week(TimeScale::gps, 1551, 215984));
  CHECK(all[0].iode == 95);
  CHECK_NEAR(all[0].kepler->sqrt_a, 5153.70590019, 1e-8);
  CHECK_NEAR(all[0].kepler->eccentricity, 3.788423840888e-3, 1e-15);
  CHECK_NEAR(all[0].kepler->inclination / radians_per_degree, 55.104, 1e-3);
  CHECK(all[0].kepler->crs == -72.21875);
  CHECK(all[0].kepler->crc == 281.875);
  CHECK(bench().convert("st_agnss", "st_agnss", dump).text == as_text(dump));
}

TEST_CASE("a receiver's almanacs encode to the same bits, but for the gaps") {
  NEEDS_CORPUS();
  const ByteBuffer dump = read_corpus("teseo/gps_almanac_2009-12-19.nmea");
  CHECK(decode(as_text(dump)).all<Almanac>().at(0).health != 0);
  const auto before = lines_of(as_text(dump));
  const auto after = lines_of(bench().convert("st_agnss", "st_agnss", dump).text);
  REQUIRE(after.size() == 6);
  for (std::size_t index = 0; index < after.size(); ++index) {
    ByteBuffer expected = hex(split_sentence(before[index])[2]);
    for (const std::size_t gap : {10U, 11U, 15U, 19U, 23U, 27U, 31U}) expected[gap] = 0;
    CHECK(split_sentence(after[index])[2] == to_hex(expected));
  }
}

}  // namespace test
