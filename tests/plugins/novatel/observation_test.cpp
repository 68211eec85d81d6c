#include "examples.hpp"
#include "schemas.hpp"

namespace test {
namespace {

std::vector<int> flags_of(const std::vector<std::pair<int, Packed>>& by_second) {
  ByteBuffer log;
  for (const auto& [second, record] : by_second) log = log + rangecmp_log({record}, second * 1000);
  std::vector<int> flags;
  for (const Observation& observation : observations_in(decode(log)))
    flags.push_back(observation.lli);
  return flags;
}

std::string range_text(double adr, double lock_time, double seconds) {
  return ascii_log(
      "RANGEA",
      fmt::format("1,5,0,21000000.0,0.1,{:.3f},0.01,0.0,45.0,{:.3f},00001c04", adr, lock_time),
      seconds);
}

}  // namespace

TEST_CASE("the application note's RANGECMP record") {
  const Decoded decoded = decode(note_log());
  const Observation observation = observations_in(decoded).at(0);
  CHECK(decoded.printed.empty());
  CHECK(name_of(observation) == "G27 1C");
  CHECK(observation.vendor.integer("tracking_status") == 0x08109C24);
  CHECK_NEAR(*observation.doppler, 1635.05469, 5e-6);
  CHECK_NEAR(*observation.pseudorange, 25098061.2656, 5e-5);
  CHECK_NEAR(*observation.phase, 134617221.83984, 5e-6);
  CHECK_NEAR(*observation.phase * 0.1902936727984, 25616805.56582, 1e-5);
  const double wrapped = *observation.vendor.number("wrapped_adr");
  CHECK_NEAR(wrapped, -399493.83984, 5e-6);
  CHECK_NEAR((*observation.pseudorange / 0.1902936727984 + wrapped) / 8388608, 15.67503, 5e-6);
  CHECK(*observation.phase + wrapped == 16 * 8388608);
  CHECK(observation.pseudorange_sigma == 0.050);
  CHECK_NEAR(*observation.phase_sigma, 0.00977, 5e-6);
  CHECK(observation.lock_time == 3188.03125);
  CHECK(observation.cn0 == 44);

  const Layout& record = schemas::novatel_ranges().layout("rangecmp_record");
  const ByteBuffer bytes = hex(note_record);
  CHECK(record["doppler"].integer(bytes) == 418574);
  CHECK(record["pseudorange"].integer(bytes) == 3212551842);
  CHECK(record["adr"].raw(bytes) == 4192696873);
  CHECK(record["adr"].integer(bytes) == -102270423);
  CHECK(record["lock_time"].integer(bytes) == 102017);
  CHECK(record["cn0"].integer(bytes) == 24);
  CHECK(record["pseudorange_sigma"].spec().table ==
        std::vector{0.050, 0.075, 0.113, 0.169, 0.253, 0.380, 0.570, 0.854, 1.281, 2.375, 4.750,
                    9.5, 19.0, 38.0, 76.0, 152.0});
}

TEST_CASE("the application note's examples of 20 bits") {
  const Schema schema = Schema::parse(R"(<schema version="1" bit-order="lsb-first">
    <layout name="one" bytes="4"><padding bits="8"/><field name="x" bits="20"/><padding bits="4"/></layout>
    <layout name="two" bytes="4"><padding bits="4"/><field name="x" bits="20"/><padding bits="8"/></layout>
    </schema>)",
                                      "note.xml");
  CHECK(schema.layout("one")["x"].raw(hex("aa ce 48 51")) == 0x0148CE);
  CHECK(schema.layout("two")["x"].raw(hex("aa ce 48 51")) == 0x048CEA);
}

TEST_CASE("the application note's RGED pseudorange, in a record of 20 bytes") {
  const ByteBuffer record = hex("05000000 00000000 80000000 8b91a7a4 24 042e08");
  const ByteBuffer log = oem3_log(65, pack({{1, 16}, {502, 16}, {100, 32}, {0, 32}}) + record);
  CHECK(schemas::novatel_ranges().layout("rged_record")["pseudorange"].raw(record) == 2762445195);
  const Observation observation = observations_in(decode(log)).at(0);
  CHECK(observation.pseudorange == 21581603.0859375);
  CHECK(observation.pseudorange_sigma == 0.113);
  CHECK(observation.phase_sigma == 5.0 / 512);
  CHECK(decode(log).all<Epoch>().at(0).time.week_time().week == 1526);
  CHECK(bench({}, utc("1990-01-01"))
            .decode("novatel", log)
            .all<Epoch>()
            .at(0)
            .time.week_time()
            .week == 502);
}

TEST_CASE("each signal has its name, and its own wavelength unwraps the ADR") {
  struct Case {
    int system, signal, prn, frequency;
    std::string_view name;
    double megahertz;
  };
  const std::vector<Case> cases{
      {0, 0, 1, 0, "G01 1C", 1575.42},    {0, 16, 1, 0, "G01 1L", 1575.42},
      {0, 5, 1, 0, "G01 2P", 1227.6},     {0, 9, 1, 0, "G01 2W", 1227.6},
      {0, 17, 1, 0, "G01 2S", 1227.6},    {0, 14, 32, 0, "G32 5Q", 1176.45},
      {1, 0, 38, 0, "R01 1C", 1598.0625}, {1, 1, 61, 13, "R24 2C", 1248.625},
      {1, 5, 39, 7, "R02 2P", 1246},      {1, 6, 39, 7, "R02 3Q", 1202.025},
      {2, 0, 120, 0, "S20 1C", 1575.42},  {2, 6, 158, 0, "S58 5I", 1176.45},
      {2, 0, 184, 0, "J02 1Z", 1575.42},  {3, 2, 36, 0, "E36 1C", 1575.42},
      {3, 1, 1, 0, "E01 1C", 1575.42},    {3, 6, 1, 0, "E01 6B", 1278.75},
      {3, 7, 1, 0, "E01 6C", 1278.75},    {3, 12, 1, 0, "E01 5Q", 1176.45},
      {3, 17, 1, 0, "E01 7Q", 1207.14},   {3, 20, 1, 0, "E01 8Q", 1191.795},
      {4, 0, 63, 0, "C63 2I", 1561.098},  {4, 4, 1, 0, "C01 2I", 1561.098},
      {4, 1, 9, 0, "C09 7I", 1207.14},    {4, 5, 1, 0, "C01 7I", 1207.14},
      {4, 2, 9, 0, "C09 6I", 1268.52},    {4, 6, 1, 0, "C01 6I", 1268.52},
      {4, 7, 9, 0, "C09 1P", 1575.42},    {4, 9, 9, 0, "C09 5P", 1176.45},
      {4, 11, 9, 0, "C09 7D", 1207.14},   {5, 0, 193, 0, "J01 1C", 1575.42},
      {5, 16, 193, 0, "J01 1L", 1575.42}, {5, 24, 193, 0, "J01 1E", 1575.42},
      {5, 17, 193, 0, "J01 2S", 1227.6},  {5, 14, 202, 0, "J10 5Q", 1176.45},
      {5, 27, 193, 0, "J01 6L", 1278.75}, {5, 28, 193, 0, "J01 6S", 1278.75},
      {6, 0, 14, 0, "I14 5A", 1176.45}};
  for (const Case& c : cases) {
    // Just short of half a roll from the code, where a wavelength that is off by 0.01% shows.
    for (const double offset : {-4'180'000, 4'180'000}) {
      const double phase = std::round(38e6 * c.megahertz * 1e6 / 299'792'458) + offset;
      const Observation observation =
          observations_in(
              decode(rangecmp_log({{c.system, c.signal, c.prn, c.frequency, 38e6, -phase}})))
              .at(0);
      CHECK(name_of(observation) == c.name);
      CHECK(observation.phase == phase);
      CHECK(observation.doppler == -1200.5);
      CHECK(observation.glonass_channel ==
            (c.system == 1 ? std::optional(c.frequency - 7) : std::nullopt));
    }
  }
}

TEST_CASE("a phase that drifts past half a roll from the code goes on without a jump") {
  const double edge = -110'355'745 - 4'194'304;
  const auto observations =
      observations_in(decode(rangecmp_log({{.adr = edge + 50}}, 0) +
                             rangecmp_log({{.adr = edge - 50, .lock_time = 101}}, 1000) +
                             rangecmp_log({{.adr = edge - 60, .lock_time = 102}}, 2000)));
  CHECK(observations.at(0).phase == -edge - 50);
  CHECK(observations.at(1).phase == -edge + 50);
  CHECK(observations.at(2).phase == -edge + 60);
  CHECK(observations.at(2).lli == 0);
}

TEST_CASE("lock time shows slips, and parity half cycles") {
  using Flags = std::vector<int>;
  CHECK(flags_of({{0, {.lock_time = 5}},
                  {1, {.lock_time = 6}},
                  {2, {.lock_time = 0.5}},
                  {3, {.lock_time = 1.5}}}) == Flags{1, 0, 1, 0});
  CHECK(flags_of({{0, {.lock_time = 5}}, {30, {.lock_time = 20}}}) == Flags{1, 1});
  CHECK(flags_of({{0, {.lock_time = 65535.96875}}, {30, {.lock_time = 65535.96875}}}) ==
        Flags{1, 0});
  CHECK(flags_of({{0, {}}, {1, {.lock_time = 101, .flags = 0x1400}}}) == Flags{1, 2});
  // The slip waits for the next phase.
  CHECK(flags_of({{0, {}}, {1, {.lock_time = 0, .flags = 0x1000}}, {2, {.lock_time = 1}}}) ==
        Flags{1, 0, 1});
  // A float counts three million seconds in quarters.
  CHECK(observations_in(decode(range_text(-1e8, 3e6, 0) + range_text(-1e8, 3e6, 0.1))).at(1).lli ==
        0);
}

TEST_CASE("whole rolls between RANGE and RANGECMP are flagged as a slip") {
  const ByteBuffer packed = rangecmp_log({{.lock_time = 101}}, 1000);
  CHECK(observations_in(decode(bytes_of(range_text(-110'355'745, 100, 0)) + packed)).at(1).lli ==
        0);
  CHECK(observations_in(decode(bytes_of(range_text(-101'967'137, 100, 0)) + packed)).at(1).lli ==
        1);
}

TEST_CASE("that slip is still flagged once both logs are written as RANGE") {
  const auto [adr, lli] = GENERATE(table<double, int>({{-110'355'745, 0}, {-101'967'137, 1}}));
  const ByteBuffer mixed =
      bytes_of(range_text(adr, 100, 0)) + rangecmp_log({{.lock_time = 101}}, 1000);
  CHECK(observations_in(decode(recode(mixed, {{"log", "range"}}).bytes())).at(1).lli == lli);
}

TEST_CASE("an OEM3 log with a full week number conforms, though it is written truncated") {
  const ByteBuffer log = read_file(source_path("fuzz/seeds/novatel/finding-full-week-in-oem3"));
  CHECK(decode(log).all<Epoch>().at(0).time.week_time().week == 1176);
  check_conformance("novatel", log);
}

TEST_CASE("a value without its lock is absent, yet is encoded again") {
  const ByteBuffer log = rangecmp_log({{.prn = 1, .flags = 0x0C00}, {.prn = 2, .flags = 0x1800}});
  const auto observations = observations_in(decode(log));
  CHECK((!observations.at(0).pseudorange && observations.at(0).phase));
  CHECK(
      (observations.at(1).pseudorange && !observations.at(1).phase && observations.at(1).doppler));
  CHECK(recode(log).text == as_text(log));
}

TEST_CASE("an unknown signal or a GLONASS slot 0 costs only itself, and is encoded again") {
  const ByteBuffer log = rangecmp_log({{.signal = 30},
                                       {.prn = 1},
                                       {.system = 1, .prn = 0},
                                       {.prn = 33},
                                       {.system = 7, .signal = 19},
                                       {.prn = 1},
                                       {.prn = 2}});
  const Decoded decoded = decode(log);
  REQUIRE(observations_in(decoded).size() == 2);
  CHECK(decoded.damage.empty());
  REQUIRE(decoded.printed.size() == 4);
  CHECK_CONTAINS(decoded.printed[0], "unknown signal type 30");
  CHECK_CONTAINS(decoded.printed[1], "slot is not yet known");
  CHECK_CONTAINS(decoded.printed[2], "GPS has no PRN 33");
  CHECK_CONTAINS(decoded.printed[3], "G01 1C is twice");
  CHECK(recode(log).text == as_text(log));
}

TEST_CASE("a second antenna stays apart") {
  const ByteBuffer log = rangecmp_log({{}}) + note_log(7'200'000, 1) + note_log(7'201'000, 2) +
                         bytes_of(ascii_log("RANGECMPA_1", fmt::format("1,{}", note_record), 7202));
  const auto times = [&](const OptionValues& options) {
    std::vector<Time> found;
    for (const Epoch& epoch : decode(log, options).all<Epoch>()) found.push_back(epoch.time);
    return found;
  };
  CHECK(times({}) == std::vector{gps_time(7200), gps_time(7201)});
  CHECK(times({{"antenna", "2"}}) == std::vector{gps_time(7200), gps_time(7202)});
  CHECK_CONTAINS(decode(log).printed.at(0), "-O antenna=2");
  CHECK(count_of(recode(log, {{"format", "ascii"}}).text, "#RANGECMPA_1,") == 2);
}

TEST_CASE("an epoch in two forms is written once") {
  const ByteBuffer log = note_log(1000) + bytes_of(range_text(-1e8, 1, 1)) + note_log(2000) +
                         note_log(3000) + bytes_of(range_text(-1e8, 2, 2));
  CHECK(decode(log).all<Epoch>().size() == 3);
  CHECK(decode(log).printed.empty());
}

TEST_CASE("logs from before the receiver knew the time pass as messages") {
  const Decoded decoded = decode(sealed(
      fmt::format("RANGECMPA,COM1,0,50.0,UNKNOWN,0,5.000,00000000,0000,1;1,{}", note_record)));
  CHECK(decoded.all<Message>().at(0).name == "RANGECMP");
  CHECK(decoded.all<Epoch>().empty());
  CHECK(decoded.damage.empty());
}

}  // namespace test
