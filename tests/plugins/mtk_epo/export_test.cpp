// Other programs and receivers use an orbit on both sides of its toe, and EPO's is good only after.

#include <gnsspipe/orbit.hpp>
#include <gnsspipe/text.hpp>

#include "examples.hpp"

namespace test {
namespace {

/// What a receiver with a perfect clock would measure in a vacuum.
double pseudorange(const Ephemeris& orbit, Ecef receiver, Time time) {
  constexpr double earth_rate = 7.2921151467e-5;
  double range = 0;
  Time sent = time;
  for (int round = 0; round < 3; ++round) {
    sent = time - from_seconds(range / speed_of_light).value();
    const Ecef at = position_at(orbit, sent).value();
    range =
        norm(at - receiver) + earth_rate * (at.x * receiver.y - at.y * receiver.x) / speed_of_light;
  }
  const double radius = norm(position_at(orbit, sent).value());
  const double climb = norm(position_at(orbit, sent + 1s).value()) - radius;
  const double relativity = -2 * radius * climb / speed_of_light;
  return range - speed_of_light * clock_offset_at(orbit, sent) - relativity;
}

Record observe(const std::vector<Ephemeris>& orbits, Ecef receiver, Time time) {
  Epoch epoch{time};
  for (const Ephemeris& orbit : orbits) {
    if (time < orbit.toe || time >= orbit.toe + 6h) continue;
    const Ecef sight = position_at(orbit, time).value() - receiver;
    if (to_enu(sight, to_geodetic(receiver).position).up < 0) continue;
    epoch.observations.push_back(
        {.satellite = orbit.satellite, .pseudorange = pseudorange(orbit, receiver, time)});
  }
  return {epoch};
}

}  // namespace

TEST_CASE("RTKLIB finds a position from a real EPO file's RINEX, early and late in a set") {
  NEEDS_TOOL("rnx2rtkp");
  const std::string name = GENERATE("bt747_MTK14.EPO", "casper_EPO_GPS_3_1.DAT", "harbour_EPO.BIN");
  NEEDS_CORPUS("epo/" + name);
  const ByteBuffer file = slice(read_corpus("epo/" + name), 0, 11520);
  const auto orbits = decode(file).all<Ephemeris>();
  const Ecef receiver = to_ecef({{48.1, 11.6}, 520});
  std::vector<Record> epochs;
  for (Duration lapse = 5min; lapse < 18h; lapse += 50min) {
    epochs.push_back(observe(orbits, receiver, orbits.at(0).toe + lapse));
  }
  const Sandbox box;
  box.write("in.obs", bench().write("rinex-obs", epochs).text);
  box.write("in.nav", bench().convert("mtk_epo", "rinex-nav", file).text);

  std::size_t solutions = 0;
  for (const std::string& line : lines_of(box.output_of("rnx2rtkp -p 0 -m 5 -e in.obs in.nav"))) {
    if (line.starts_with('%')) continue;
    const auto words = split_words(line);
    const auto number = [&](std::size_t index) { return parse_number(words.at(index)).value(); };
    CHECK(norm(Ecef{number(2), number(3), number(4)} - receiver) < 0.05);
    ++solutions;
  }
  CHECK(solutions == epochs.size());
}

TEST_CASE("a real EPO file assists a Teseo with the set that is valid") {
  NEEDS_CORPUS("epo/slmanali_EPO.DAT");
  const ByteBuffer file = slice(read_corpus("epo/slmanali_EPO.DAT"), 0, 4608);
  const Time time = utc("2025-01-21T05:00Z");
  const Converted script = bench({}, time).convert("mtk_epo", "st_agnss", file);
  const auto sent = bench({}, time).decode("st_agnss", script.bytes()).all<Ephemeris>();
  const auto orbits = decode(file).all<Ephemeris>();
  REQUIRE(sent.size() == 31);
  for (std::size_t index = 0; index < sent.size(); ++index) {
    CHECK(norm(position_at(sent[index], time).value() - position_at(orbits[index], time).value()) <
          0.5);
  }
}

}  // namespace test
