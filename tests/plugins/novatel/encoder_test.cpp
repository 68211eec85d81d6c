#include <random>

#include "examples.hpp"

namespace test {

TEST_CASE("RANGECMP decompresses to the text of RANGE") {
  CHECK(
      recode(note_log(), {{"format", "ascii"}, {"log", "range"}}).text ==
      sealed("RANGEA,COM1,0,50.0,FINESTEERING,2200,7200.000,00000000,5103,1;"
             "1,27,0,25098061.266,0.050,-134617221.839844,0.010,1635.055,44.0,3188.031,08109c24"));
}

TEST_CASE("ASCII becomes the receiver's binary, and back") {
  const std::string text = ascii_log("RANGECMPA", fmt::format("1,{}", note_record));
  CHECK(recode(as_bytes(text)).text == as_text(note_log()));
  CHECK(recode(note_log(), {{"format", "ascii"}}).text == text);
  const std::string usb = sealed(
      fmt::format("RANGECMPA,USB1,0,50.0,FINE,2200,1.000,00000000,9691,1;1,{}", note_record));
  CHECK(recode(as_bytes(usb), {{"format", "ascii"}}).text == usb);
  CHECK(recode(as_bytes(usb)).bytes()[7] == 0xA0);
}

TEST_CASE("binary logs are encoded again byte for byte, even by way of ASCII") {
  const ByteBuffer navigation = seed("navigation.gps");
  CHECK(recode(navigation).text == as_text(navigation));
  const Converted text = recode(navigation, {{"format", "ascii"}});
  CHECK(count_of(text.text, "\r\n#") == 17);
  CHECK(recode(text.bytes()).text == as_text(navigation));
  const ByteBuffer oem3 = seed("oem3.gps");
  CHECK(recode(oem3).text == as_text(oem3).substr(7));
}

TEST_CASE("random RANGECMP records are encoded again byte for byte") {
  std::minstd_rand random(3);
  for (int turn = 0; turn < 20; ++turn) {
    ByteBuffer body = pack({{30, 32}});
    for (int byte = 0; byte < 30 * 24; ++byte)
      body.push_back(static_cast<std::uint8_t>(random() >> 8));
    for (std::size_t at = 4; at < body.size(); at += 48) {
      body[at + 2] = body[at + 3] = 0;  // Every other one is of GPS L1.
      body[at + 17] %= 32;
    }
    const ByteBuffer log = binary_log(140, body);
    CHECK(recode(log).text == as_text(log));
  }
}

TEST_CASE("compression truncates as a receiver does, but keeps what was decompressed") {
  const ByteBuffer fine = bytes_of(ascii_log(
      "RANGEA", "1,5,0,21000000.007,0.051,-110355745.25,0.011,-1200.503,55.9,70000,00001c04"));
  const Observation packed =
      observations_in(decode(recode(fine, {{"log", "rangecmp"}}).bytes())).at(0);
  CHECK(packed.pseudorange == 21e6);
  CHECK(packed.pseudorange_sigma == 0.075);
  CHECK(packed.phase == 110355745.25);
  CHECK(packed.phase_sigma == 5.0 / 512);
  CHECK(packed.doppler == -1200.5);
  CHECK(packed.cn0 == 51);
  CHECK(packed.lock_time == 65535.96875);
  for (const char* format : {"ascii", "binary"}) {
    const Converted range = recode(note_log(), {{"format", format}, {"log", "range"}});
    CHECK_CONTAINS(recode(range.bytes(), {{"format", "ascii"}, {"log", "rangecmp"}}).text,
                   std::string(note_record));
  }
}

TEST_CASE("a raw dump comes back byte for byte, and an edit in the form of its log") {
  NEEDS_TOOL("jq");
  const Sandbox box;
  const ByteBuffer log = seed("ranges.gps") + seed("oem3.gps") + seed("text.asc");
  box.write("log.gps", log);
  box.output_of("gnsspipe --sink jsonl -O raw=true -o dump.jsonl log.gps");
  CHECK((box.output_of("gnsspipe --plugin jsonl --sink novatel dump.jsonl") == as_text(log)));
  const std::string edited = box.output_of(
      "jq -c 'if .kind == \"observation\" then .observations[0].pseudorange_m += 1 else . end' "
      "dump.jsonl | gnsspipe --plugin jsonl --sink novatel -");
  const Decoded decoded = decode(edited);
  CHECK(decoded.damage.empty());
  CHECK(decoded.all<Epoch>().size() == decode(log).all<Epoch>().size());
  CHECK(observations_in(decoded).at(0).pseudorange == 21'000'001);
  CHECK(decoded.records.at(0).vendor.find("ascii") == nullptr);
}

TEST_CASE("RGED takes what OEM3 knows, and the rest is reported") {
  const Converted rged =
      recode(rangecmp_log({{}, {.system = 3, .signal = 2}, {.system = 2, .prn = 122}}) +
                 seed("navigation.gps"),
             {{"log", "rged"}});
  CHECK_CONTAINS(rged.printed.at(0), "has no place in RGED");
  const Decoded decoded = decode(rged.bytes());
  CHECK(name_of(observations_in(decoded).at(1)) == "S22 1C");
  CHECK(observations_in(decoded).at(0).phase == 110'355'745);
  CHECK(decoded.records.at(1).vendor.text("log") == "REPB");
  CHECK_THROWS_AS(recode(note_log(), {{"log", "rged"}, {"format", "ascii"}}), UsageError);
  CHECK_CONTAINS(recode(seed("oem3.gps"), {{"format", "ascii"}}).text, "#RAWEPHEMA,");
}

TEST_CASE("another format's slips are kept, and a value that does not fit costs only itself") {
  std::vector<Record> records;
  records.reserve(4);
  for (int second = 0; second < 4; ++second) {
    records.push_back({Epoch{gps_time(second),
                             {{.satellite = {System::gps, 1},
                               .pseudorange = 2e7,
                               .phase = 105e6,
                               .doppler = 1,
                               .lli = second == 2 ? lli_slip : 0}}}});
  }
  records.push_back(
      {Epoch{gps_time(4), {{.satellite = {System::gps, 1}, .pseudorange = 6e8, .doppler = 1}}}});
  const Converted converted = bench({{"log", "rangecmp"}}).write("novatel", records);
  const auto observations = observations_in(decode(converted.bytes()));
  REQUIRE(observations.size() == 5);
  CHECK(std::vector{observations[1].lli, observations[2].lli, observations[3].lli} ==
        std::vector{0, 1, 0});
  CHECK((!observations[4].pseudorange && observations[4].doppler == 1));
  CHECK_CONTAINS(converted.printed.at(0), "no pseudorange that RANGECMP can hold");
}

}  // namespace test
