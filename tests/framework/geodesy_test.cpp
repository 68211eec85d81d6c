#include <gnsspipe/geoid.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <random>

#include "support/support.hpp"

namespace test {
namespace {

std::vector<std::vector<double>> ask_peer(const std::string& command,
                                          const std::string& questions) {
  const Sandbox box;
  box.write("questions", questions);
  std::vector<std::vector<double>> answers;
  for (const std::string& line : lines_of(box.output_of(command + " < questions"))) {
    answers.emplace_back();
    for (const std::string_view word : split_words(line))
      answers.back().push_back(parse_number(word).value());
  }
  return answers;
}

std::vector<Geodetic> places_everywhere() {
  std::vector<Geodetic> places{
      {{90, 0}, 0}, {{-90, 0}, 2835}, {{89.9999999, 45}, 10}, {{0, 180}, 0}, {{0, -179.99}, -100}};
  std::mt19937 random(2);
  std::uniform_real_distribution<double> unit(-1, 1);
  for (int i = 0; i < 500; ++i) {
    places.push_back({{90 * unit(random), 180 * unit(random)},
                      i % 5 == 0 ? 1.8e7 * (1 + unit(random)) : 9000 * unit(random)});
  }
  return places;
}

}  // namespace

TEST_CASE("longitudes equal the C library's, in every octant and on the axes") {
  std::mt19937_64 random(8);
  std::uniform_int_distribution<int> metres(-7'000'000, 7'000'000);
  for (int trial = 0; trial < 20000; ++trial) {
    const double x = trial % 50 == 0 ? 0 : metres(random);
    const double y = trial % 51 == 0 ? 0 : trial % 53 == 0 ? -x : metres(random);
    const double error =
        to_geodetic({x, y, 1e6}).position.longitude - std::atan2(y, x) / radians_per_degree;
    if (!(std::abs(error) < 1e-13)) FAIL(x << ", " << y << " is off by " << error);
  }
  CHECK(to_geodetic({-7e6, 0, 0}).position.longitude == 180);
}

TEST_CASE("geodetic and Earth-fixed positions agree with GeographicLib") {
  NEEDS_TOOL("CartConvert");
  const auto places = places_everywhere();
  std::string questions;
  for (const auto& [at, height] : places)
    questions += fmt::format("{:.16f} {:.16f} {:.9f}\n", at.latitude, at.longitude, height);
  const auto answers = ask_peer("CartConvert -p 9", questions);
  REQUIRE(answers.size() == places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Ecef expected{answers[i][0], answers[i][1], answers[i][2]};
    REQUIRE(norm(to_ecef(places[i]) - expected) < 1e-6);
    const Geodetic place = to_geodetic(expected);
    REQUIRE(ground_distance(place.position, places[i].position) < 1e-6);
    REQUIRE(std::abs(place.height - places[i].height) < 1e-6);
  }
}

TEST_CASE("ground distances agree with GeographicLib") {
  NEEDS_TOOL("GeodSolve");
  const auto places = places_everywhere();
  std::vector<std::pair<LatLon, LatLon>> pairs;
  std::string questions;
  for (std::size_t i = 1; i < places.size(); ++i) {
    const LatLon a = places[i].position;
    const LatLon b =
        i % 2 == 0 ? places[i - 1].position : LatLon{a.latitude * 0.9995, a.longitude + 0.05};
    pairs.emplace_back(a, b);
    questions += fmt::format("{:.14f} {:.14f} {:.14f} {:.14f}\n", a.latitude, a.longitude,
                             b.latitude, b.longitude);
  }
  const auto answers = ask_peer("GeodSolve -i -p 6", questions);
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const double expected = answers.at(i)[2];
    CHECK_NEAR(ground_distance(pairs[i].first, pairs[i].second), expected,
               expected < 1e4 ? 1e-3 : 0.005 * expected);
  }
}

TEST_CASE("the poles are no special case") {
  const Geodetic south = to_geodetic({0, 0, -6'356'852.314245});
  CHECK(south.position.latitude == -90);
  CHECK_NEAR(south.height, 100, 1e-6);
  CHECK(std::isfinite(to_geodetic({0, 0, 0}).height));
  CHECK_FALSE(is_plausible(Ecef{0, 0, 0}));
  CHECK(is_plausible(Ecef{0, 0, -6'356'852}));
}

TEST_CASE("east, north and up") {
  const Enu local = to_enu({1, 2, 3}, {0, 90});
  CHECK_NEAR(local.east, -1, 1e-12);
  CHECK_NEAR(local.north, 3, 1e-12);
  CHECK_NEAR(local.up, 2, 1e-12);
  CHECK(norm(from_enu(to_enu({1, 2, 3}, {-33, -70}), {-33, -70}) - Ecef{1, 2, 3}) < 1e-12);
}

TEST_CASE("the geoid agrees with GDAL's use of the same grid") {
  NEEDS_TOOL("gdaltransform");
  Geoid geoid = Geoid::find().value();
  const auto places = places_everywhere();
  std::string questions;
  for (const auto& [at, height] : places)
    questions += fmt::format("{:.12f} {:.12f} 0\n", at.longitude, at.latitude);
  const auto answers =
      ask_peer("PROJ_NETWORK=OFF gdaltransform -s_srs EPSG:4326+5773 -t_srs EPSG:4979", questions);
  for (std::size_t i = 0; i < places.size(); ++i) {
    CHECK_NEAR(geoid.undulation(places[i].position), answers.at(i).at(2), 1e-4);
  }
  CHECK_NEAR(geoid.undulation({51.74, 8.70}), 45.8, 0.1);
  CHECK_THROWS_WITH(Geoid(source_path("CMakeLists.txt")), contains("not a geoid grid"));
}

}  // namespace test
