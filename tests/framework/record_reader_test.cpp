#include <gnsspipe/record_reader.hpp>

#include "support/frames.hpp"

namespace test {

using namespace frames;

TEST_CASE("a loop reads every protocol of a file") {
  const Sandbox box;
  box.write("log", nmea_epoch(0) + nav_pvt({5000}) + rtcm(1005, hex("01")));
  std::vector<Kind> kinds;
  for (const Record& record : RecordReader(box.path("log"))) kinds.push_back(record.kind());
  CHECK(std::count(kinds.begin(), kinds.end(), Kind::fix) == 2);
  CHECK(std::count(kinds.begin(), kinds.end(), Kind::message) == 1);
}

TEST_CASE("a reader decodes only a little ahead, and reports damage as it comes") {
  ByteBuffer log;
  for (int second = 0; second < 1000; ++second) append(log, nav_pvt({1000 * second}));
  log[log.size() - 10] ^= 1;
  std::vector<std::string> printed;
  RecordReader reader(registry(), Input("log", log),
                      {.pipeline = {.filters = {{"thin", {{"interval", "10"}}}}},
                       .print = [&](std::string_view line) { printed.emplace_back(line); }});
  REQUIRE(reader.next() != nullptr);
  CHECK(printed.empty());
  CHECK_FALSE(reader.summary());
  CHECK(std::distance(reader.begin(), RecordReader::end()) == 99);
  CHECK(reader.summary()->damaged_places == 1);
  CHECK_CONTAINS(printed.at(0), "log: offset 99900: wrong checksum");
}

TEST_CASE("the library's errors give no advice for the command line") {
  const ByteBuffer prose = text("Nothing but words.\n");
  try {
    RecordReader(registry(), Input("notes", prose)).next();
    FAIL("it was read");
  } catch (const InputError& error) {
    CHECK(std::string(error.what()) == "notes: is in no format that gnsspipe knows");
    CHECK(error.remedy() == Remedy::name_format);
  }
  CHECK_THROWS_WITH(RecordReader(registry(), Input("notes", prose), {.formats = {"nmea"}}).next(),
                    "notes: holds no nmea records; it is in another format, or too damaged");
  CHECK_THROWS_AS(
      RecordReader(registry(), Input("log", gga(0)), {.pipeline = {.options = {{"typo", "1"}}}}),
      UsageError);
}

}  // namespace test
