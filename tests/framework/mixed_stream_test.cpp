// Streams that interleave protocols.

#include <gnsspipe/detection.hpp>

#include <filesystem>
#include <map>
#include <random>

#include "support/frames.hpp"

namespace test {
namespace {

using namespace frames;

constexpr double ubx_latitude = 47.2000001;

Workbench mixed_bench(OptionValues options = {}) {
  Workbench mixed = bench(std::move(options));
  mixed.with_guests = true;
  return mixed;
}

std::uint64_t frames_of(const Decoded& decoded, std::string_view format) {
  for (const ProtocolSummary& protocol : decoded.summary.protocols) {
    if (protocol.format->name == format) return protocol.frames;
  }
  return 0;
}

std::vector<int> milliseconds_of(const Decoded& decoded) {
  std::vector<int> times;
  for (const Fix& fix : decoded.all<Fix>())
    times.push_back(static_cast<int>((fix.time->rounded(1ms) - time_at(0)) / 1ms));
  return times;
}

/// One sound frame of each protocol. Those that can, hold the others' sync patterns.
std::vector<std::pair<std::string, ByteBuffer>> samples() {
  const ByteBuffer decoys = hex("B5 62 D3 00 A0 A1 AA 44 12 04 24") + text("$GPGGA,");
  return {{"nmea", sentence("GPTXT,01,01,02,text")},
          {"ubx", ubx(0x0A04, decoys)},
          {"rtcm3", rtcm(1230, decoys)},
          {"skytraq", skytraq(0x7A, decoys)},
          {"novatel", novatel(9999, decoys)},
          {"novatel", novatel_ascii("VERSIONA", "0")},
          {"mtk_epo", hex("04 24 0C 00 02 00 56 00 01 59 0D 0A")}};
}

ByteBuffer observations_as(const std::string& format, int first_second) {
  std::vector<Record> records;
  for (int second = first_second; second < first_second + 3; ++second)
    records.push_back(
        {Epoch{time_at(1000 * second), {{.satellite = {System::gps, 3}, .pseudorange = 2.2e7}}}});
  return text(
      bench({{"format", format == "skytraq" ? "messages" : "binary"}}).write(format, records).text);
}

}  // namespace

TEST_CASE("every frame of a random mixture is found, whichever format comes first") {
  const auto kinds = samples();
  std::minstd_rand random(7);
  for (std::uint32_t trial = 0; trial < 21; ++trial) {
    ByteBuffer stream;
    std::map<std::string, std::uint64_t> counts;
    for (int index = 0; index < 30; ++index) {
      const auto& [format, frame] = kinds[random() % kinds.size()];
      append(stream, frame);
      ++counts[format];
    }
    const std::string& first = kinds[trial % kinds.size()].first;
    CAPTURE(trial, first);
    const Decoded decoded = mixed_bench().decode(first, stream);
    CHECK(decoded.damage == std::vector<Damage>());
    for (const auto& [format, count] : counts) CHECK(frames_of(decoded, format) == count);
    CHECK(mixed_bench().check(first, mutate(stream, trial), trial) == std::vector<std::string>());
  }
}

TEST_CASE("a frame that is hurt is damage, whatever protocol stands before it") {
  ByteBuffer known;
  for (const auto& [format, frame] : samples()) append(known, frame);
  for (const auto& [before_format, before] : samples()) {
    for (const auto& [format, frame] : samples()) {
      for (const std::size_t lost : {std::size_t{0}, frame.size() - 6}) {
        ByteBuffer hurt = frame;
        hurt.erase(hurt.begin() + static_cast<std::ptrdiff_t>(lost));
        CAPTURE(before_format, format, lost);
        const Decoded decoded = mixed_bench().decode("ubx", known + before + hurt + known);
        CHECK_FALSE(decoded.damage.empty());
        CHECK(decoded.summary.records[Kind::message] == 2 * samples().size() + 1);
      }
    }
  }
}

TEST_CASE("one instant gives one fix, from the binary protocol") {
  const std::string first = GENERATE("nmea", "ubx");
  const bool ubx_leads = GENERATE(false, true);
  ByteBuffer stream;
  for (int time = 0; time < 5000; time += 1000)
    append(stream,
           ubx_leads ? nav_pvt({time}) + nmea_epoch(time) : nmea_epoch(time) + nav_pvt({time}));
  const Decoded decoded = mixed_bench().decode(first, stream);
  CHECK(milliseconds_of(decoded) == std::vector{0, 1000, 2000, 3000, 4000});
  for (const Fix& fix : decoded.all<Fix>()) CHECK_NEAR(fix.position->latitude, ubx_latitude, 1e-9);
  REQUIRE(decoded.printed.size() == 1);
  CHECK_CONTAINS(decoded.printed[0], "left out 5 fixes of nmea");
}

TEST_CASE("protocols at different rates give every instant once, in order") {
  const auto [ubx_step, nmea_step] =
      GENERATE(table<int, int>({{100, 1000}, {1000, 200}, {100, 10'000}}));
  CAPTURE(ubx_step, nmea_step);
  ByteBuffer stream;
  std::vector<int> expected;
  for (int time = 0; time <= 30'000; time += 100) {
    if (time % ubx_step == 0) append(stream, nav_pvt({time}));
    if (time % nmea_step == 0) append(stream, nmea_epoch(time));
    if (time % ubx_step == 0 || time % nmea_step == 0) expected.push_back(time);
  }
  CHECK(milliseconds_of(mixed_bench().decode("ubx", stream)) == expected);
}

TEST_CASE("joined logs keep their order, even where time runs back") {
  const ByteBuffer stream = nmea_epoch(60'000) + nmea_epoch(61'000) + nav_pvt({0}) +
                            nav_pvt({1000}) + nmea_epoch(90'000) + nmea_epoch(91'000);
  CHECK(milliseconds_of(mixed_bench().decode("nmea", stream)) ==
        std::vector{60'000, 61'000, 0, 1000, 90'000, 91'000});
}

TEST_CASE("a valid fix beats an invalid one of a more precise protocol") {
  const Decoded decoded =
      mixed_bench().decode("ubx", nav_pvt({.type = 0, .flags = 0}) + nmea_epoch(0));
  REQUIRE(decoded.all<Fix>().size() == 1);
  CHECK(decoded.all<Fix>()[0].valid);
}

TEST_CASE("GGA alone takes its date from another protocol") {
  const Decoded decoded =
      mixed_bench().decode("nmea", gga(0) + observations_as("novatel", 0) + gga(1000) + gga(2000));
  CHECK(milliseconds_of(decoded) == std::vector{0, 1000, 2000});
}

TEST_CASE("the observations of two protocols are not merged, and a note says so") {
  const Decoded decoded = mixed_bench().decode(
      "skytraq", observations_as("skytraq", 0) + observations_as("novatel", 3));
  CHECK(decoded.all<Epoch>().size() == 3);
  REQUIRE(decoded.printed.size() == 1);
  CHECK_CONTAINS(decoded.printed[0], "left out 3 observation epochs of novatel");
}

TEST_CASE("a damaged sentence does not part the two messages of another protocol's epoch") {
  ByteBuffer stream = observations_as("skytraq", 0);
  const ByteBuffer hurt = text("$GPTXT,wrong*01\r\n");
  stream.insert(stream.begin() + static_cast<std::ptrdiff_t>(as_text(stream).find("\xA0\xA1", 1)),
                hurt.begin(), hurt.end());
  const Decoded decoded = mixed_bench().decode("skytraq", gga(0) + stream);
  CHECK(decoded.damage.size() == 1);
  CHECK(decoded.all<Epoch>().size() == 3);
}

TEST_CASE("a filter that holds records back loses none in a raw dump") {
  struct Delay final : Filter {
    void apply(Record& record, FilterOutput& out) override {
      end_input(out);
      held = record;
    }
    void end_input(FilterOutput& out) override {
      if (auto record = std::exchange(held, std::nullopt)) out.emit(*record);
    }
    std::optional<Record> held;
  };
  Registry all = registry();
  all.add_filter({.name = "delay", .kinds = {Kind::fix}, .make = make<Delay>});
  const Workbench delaying{all, {.options = {{"raw", "true"}}, .filters = {{"delay"}}}};
  const Converted dump =
      delaying.convert("nmea", "jsonl", nmea_epoch(0) + nmea_epoch(1000) + nmea_epoch(2000));
  CHECK(milliseconds_of(
            bench().decode("nmea", bench().convert("jsonl", "nmea", dump.bytes()).bytes())) ==
        std::vector{0, 1000, 2000});
}

TEST_CASE("a format that is named alone counts the others' frames, which are no damage") {
  const Decoded decoded = bench().decode(
      "ubx", nav_pvt({0}) + nmea_epoch(5000) + rtcm(1005, hex("01 02")) + nav_pvt({1000}));
  CHECK(milliseconds_of(decoded) == std::vector{0, 1000});
  REQUIRE(decoded.printed.size() == 2);
  CHECK_CONTAINS(decoded.printed[0], "passed over 2 frames of nmea; --plugin ubx,nmea");
  CHECK_CONTAINS(decoded.printed[1], "passed over 1 frame of rtcm3");
}

TEST_CASE("a sentence in a comment is no frame, and unknown binary data gets a note") {
  CHECK(frames_of(mixed_bench().decode("ubx", text("# such as ") + gga(0) + nav_pvt({0})),
                  "nmea") == 0);
  const Decoded decoded =
      mixed_bench().decode("nmea", nmea_epoch(0) + ByteBuffer(300, 0x81) + nmea_epoch(1000));
  REQUIRE(decoded.printed.size() == 1);
  CHECK_CONTAINS(decoded.printed[0], "300 bytes of binary data in no known format");
}

TEST_CASE("orbits for a Teseo or a MediaTek chip are read in any NMEA stream") {
  for (const char* seed : {"st_agnss/ephemerides.pstm", "mtk_epo/host.nmea"}) {
    const ByteBuffer file = read_file(source_path(std::string("fuzz/seeds/") + seed));
    const auto alone =
        bench().decode(detect_format(registry(), seed, file).name, file).all<Ephemeris>();
    CHECK_FALSE(alone.empty());
    CHECK(mixed_bench().decode("nmea", nmea_epoch(0) + file).all<Ephemeris>() == alone);
  }
}

TEST_CASE("corrections never count as the format of a stream that has fixes") {
  ByteBuffer corrections;
  for (int index = 0; index < 5; ++index) append(corrections, rtcm(1077, ByteBuffer(150, 1)));
  CHECK(detect_format(registry(), "f", corrections).name == "rtcm3");
  CHECK(detect_format(registry(), "f", corrections + nmea_epoch(0)).name == "nmea");
  CHECK(detect_format(registry(), "f", corrections + nav_pvt({0})).name == "ubx");
}

TEST_CASE("a stream is found after a long stretch of other bytes") {
  const auto [format, frames] =
      GENERATE(table<std::string, ByteBuffer>({{"ubx", nav_pvt({0})},
                                               {"nmea", nmea_epoch(0)},
                                               {"skytraq", skytraq(0x7A, ByteBuffer(60, 1))}}));
  ByteBuffer stream(3 * probe_size, GENERATE(as<std::uint8_t>(), 0, 0x81));
  for (int index = 0; index < 300; ++index) append(stream, frames);
  Input input("late", stream);
  REQUIRE(detect_format(registry(), input).name == format);
  CHECK(input.read_all(stream.size()) == stream);
  CHECK(frames_of(mixed_bench().decode(format, stream), format) >= 300);
}

TEST_CASE("the seeds and past findings of the fuzzer of mixed streams conform") {
  for (const auto& file : std::filesystem::directory_iterator(source_path("fuzz/seeds/mixed"))) {
    for (const char* first : {"nmea", "ubx", "novatel", "skytraq", "mtk_epo", "st_agnss"}) {
      CAPTURE(file.path().string(), first);
      CHECK(mixed_bench().check(first, read_file(file.path()), 0) == std::vector<std::string>());
    }
  }
}

}  // namespace test
