// RTKLIB's own RINEX files for a real log are the input here, and what it solves from them is the
// measure for ours.

#include <gnsspipe/orbit.hpp>
#include <gnsspipe/text.hpp>

#include <map>

#include "examples.hpp"

namespace test {
namespace {

/// Every cell's value and loss-of-lock digit, by epoch line, satellite and type.
using Cells = std::map<std::array<std::string, 3>, std::string>;

Cells cells_of(const std::string& file) {
  std::map<char, std::vector<std::string>> types;
  Cells cells;
  std::string epoch;
  char system = ' ';
  for (const std::string& line : lines_of(file)) {
    if (line.find("OBS TYPES") != std::string::npos) {
      if (line[0] != ' ') system = line[0];
      for (const auto code : split_words(std::string_view(line).substr(6, 54)))
        types[system].emplace_back(code);
    } else if (line.starts_with('>')) {
      epoch = line.substr(2, 27);
    } else if (!epoch.empty()) {
      for (std::size_t column = 3; column < line.size(); column += 16) {
        const std::string cell = line.substr(column, 15);
        if (!trim(cell.substr(0, 14)).empty())
          cells[{epoch, line.substr(0, 3), types[line[0]].at(column / 16)}] = cell;
      }
    }
  }
  return cells;
}

/// One observation a cell, which the sink joins.
std::vector<Record> records_of(const Cells& cells) {
  std::vector<Record> records;
  for (const auto& [key, cell] : cells) {
    const auto date = split_words(key[0]);
    const auto part = [&](std::size_t index) {
      return static_cast<int>(*parse_number(date.at(index)));
    };
    const Time time = *Time::from_calendar(TimeScale::gps,
                                           {part(0), part(1), part(2), part(3), part(4), part(5)});
    if (records.empty() || records.back().time() != time) records.push_back({Epoch{time}});
    Observation observation{*parse_satellite(key[1]), *parse_signal(key[2].substr(1))};
    const std::array values{&observation.pseudorange, &observation.phase, &observation.doppler,
                            &observation.cn0};
    *values.at(std::string_view("CLDS").find(key[2][0])) = parse_number(cell.substr(0, 14));
    observation.lli = static_cast<int>(parse_integer(cell.substr(14)).value_or(0));
    std::get<Epoch>(records.back().data).observations.push_back(observation);
  }
  return records;
}

/// Values of RTKLIB's setting for the systems to use.
enum : int { gps_only = 1, glonass_only = 4, galileo_only = 8, beidou_only = 32 };

struct Survey : Sandbox {
  Survey() {
    output_of(
        "convbin -r nov -v 3.04 -od -os -f 5 -o peer.obs -n peer.nav "
        "$CORPUS/novatel/qzsl6tool_oem7_20230819.nov");
  }

  std::vector<Ecef> solve(const std::string& arguments) const {
    std::vector<Ecef> positions;
    for (const std::string& line : lines_of(output_of("rnx2rtkp -p 0 -e " + arguments))) {
      if (!line.starts_with('%')) positions.push_back(vector_at(line, 2));
    }
    return positions;
  }

  static Ecef vector_at(std::string_view text, std::size_t first) {
    const auto words = split_words(text);
    return {*parse_number(words.at(first)), *parse_number(words.at(first + 1)),
            *parse_number(words.at(first + 2))};
  }

  void check_same_solutions(int system, const std::string& files, double margin) const {
    CAPTURE(system);
    write("settings", "pos1-navsys=" + std::to_string(system) + "\n");
    const auto expected = solve("-k settings peer.obs peer.nav");
    const auto solved = solve("-k settings " + files);
    REQUIRE(expected.size() == 30);
    REQUIRE(solved.size() == 30);
    for (std::size_t index = 0; index < 30; ++index)
      CHECK(norm(solved[index] - expected[index]) < margin);
  }
};

}  // namespace

TEST_CASE("RTKLIB solves the same positions from our files as from its own") {
  NEEDS_CORPUS("novatel/qzsl6tool_oem7_20230819.nov");
  NEEDS_TOOL("rnx2rtkp");
  const Survey survey;
  const Cells cells = cells_of(survey.read("peer.obs"));
  std::vector<Record> records = records_of(cells);
  for (const Record& record : read_rinex(survey.read("peer.nav")).records)
    records.push_back(record);
  const std::string observations = bench().write("rinex-obs", records).text;
  CHECK(cells.size() > 24'000);
  CHECK((cells_of(observations) == cells));
  survey.write("our.obs", observations);
  survey.output_of("cat peer.nav | gnsspipe -o our.nav -");
  for (const int system : {gps_only, glonass_only, galileo_only, beidou_only})
    survey.check_same_solutions(system, "our.obs our.nav", 1e-3);

  const std::string approximate =
      observations.substr(observations.find("APPROX POSITION") - 60, 60);
  CHECK(norm(Survey::vector_at(approximate, 0) - survey.solve("peer.obs peer.nav").at(0)) < 50);
}

TEST_CASE("RTKLIB takes the prediction that is good, though the next one's toe is nearer") {
  NEEDS_CORPUS("novatel/qzsl6tool_oem7_20230819.nov");
  NEEDS_TOOL("rnx2rtkp");
  const Survey survey;
  // The log is from 06:14.
  const Time border = *Time::from_calendar(TimeScale::gps, {2023, 8, 19, 6, 20});
  std::vector<Ephemeris> predictions;
  for (const Ephemeris& broadcast : read_rinex(survey.read("peer.nav")).all<Ephemeris>()) {
    if (broadcast.satellite.system != System::gps) continue;
    for (const Time toe : {border - 6h, border}) {
      Ephemeris& prediction = predictions.emplace_back(*referenced_to(broadcast, toe));
      prediction.predicted = true;
      prediction.fit_interval = 21'600;
      prediction.iode = prediction.iodc = std::nullopt;
      prediction.accuracy.reset();
      prediction.transmitted.reset();
      if (toe == border) prediction.kepler->mean_anomaly += 1e-4;
    }
  }
  survey.write("our.nav", write_nav(predictions).text);
  // The margin is for other weights; the wrong set is kilometres off.
  survey.check_same_solutions(gps_only, "peer.obs our.nav", 3);
}

}  // namespace test
