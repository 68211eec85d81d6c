#include "support/frames.hpp"

namespace test {
namespace {

using frames::time_at;

std::vector<Record> thinned(const std::vector<Record>& records, const OptionValues& options) {
  Workbench filtering = bench();
  filtering.settings.filters = {{"thin", options}};
  return bench().decode("jsonl", filtering.write("jsonl", records).bytes()).records;
}

std::vector<int> milliseconds_of(const std::vector<Record>& records) {
  std::vector<int> times;
  times.reserve(records.size());
  for (const Record& record : records)
    times.push_back(static_cast<int>((record.time()->rounded(1ms) - time_at(0)) / 1ms));
  return times;
}

/// Going north from the equator, where a degree has 110,574 m.
Record fix_at(int milliseconds, double metres = 0) {
  return {Fix{.time = time_at(milliseconds), .position = LatLon{metres / 110'574, 10}}};
}

Record epoch_at(int milliseconds, int lli = 0, std::optional<double> phase = 1e8) {
  return {
      Epoch{time_at(milliseconds), {{.satellite = {System::gps, 3}, .phase = phase, .lli = lli}}}};
}

}  // namespace

TEST_CASE("fixes are kept an interval apart, in spite of jitter, and so is every POI") {
  std::vector<Record> track;
  for (const int time : {0, 4000, 9999, 13'000, 15'000, 20'000, 23'000})
    track.push_back(fix_at(time));
  CHECK(milliseconds_of(thinned(track, {{"interval", "10"}})) == std::vector{0, 9999, 20'000});
  std::get<Fix>(track[3].data).poi = true;
  CHECK(milliseconds_of(thinned(track, {{"interval", "10"}})) ==
        std::vector{0, 9999, 13'000, 23'000});
}

TEST_CASE("with a distance too, a fix must be far enough in both") {
  const std::vector<Record> track{fix_at(0), fix_at(1000, 60), fix_at(2000, 70), fix_at(20'000, 20),
                                  fix_at(21'000, 120)};
  CHECK(milliseconds_of(thinned(track, {{"distance", "55"}})) == std::vector{0, 1000, 21'000});
  CHECK(milliseconds_of(thinned(track, {{"distance", "55"}, {"interval", "10"}})) ==
        std::vector{0, 21'000});
}

TEST_CASE("an invalid fix does not take the place of a valid one") {
  std::vector<Record> track{fix_at(0), fix_at(1000), fix_at(2000)};
  std::get<Fix>(track[0].data).valid = false;
  CHECK(milliseconds_of(thinned(track, {{"interval", "10"}})) == std::vector{0, 1000});
}

TEST_CASE("epochs are kept on multiples of the interval in GPS time, even off the second") {
  const auto [step, offset] = GENERATE(table<int, int>({{1000, 0}, {1000, -8}, {20, 0}, {20, 3}}));
  std::vector<Record> epochs;
  for (int time = 0; time < 60'000; time += step) epochs.push_back(epoch_at(time + offset));
  // GPS time is 18 s ahead of UTC.
  CHECK(milliseconds_of(thinned(epochs, {{"interval", "30"}})) ==
        std::vector{12'000 + offset, 42'000 + offset});
}

TEST_CASE("a slip in a dropped epoch goes to the next phase that is kept") {
  const std::vector<Record> epochs{
      epoch_at(2000),   epoch_at(3000, lli_slip),         epoch_at(12'000, 0, {}),
      epoch_at(22'000), epoch_at(23'000, lli_half_cycle), epoch_at(32'000)};
  std::vector<int> flags;
  for (const Record& record : thinned(epochs, {{"interval", "10"}}))
    flags.push_back(record.as<Epoch>()->observations.at(0).lli);
  CHECK(flags == std::vector{0, 0, lli_slip, 0});
}

}  // namespace test
