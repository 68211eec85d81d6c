#include <gnsspipe/detection.hpp>

#include "examples.hpp"

namespace test {

TEST_CASE("the application note's 19 bytes") {
  const Decoded decoded = decode(short_example());
  const auto fixes = decoded.all<Fix>();
  REQUIRE(fixes.size() == 2);
  CHECK(fixes[0].time == utc("2005-11-16T16:16:57Z"));
  CHECK(fixes[1].time == utc("2005-11-16T16:17:01Z"));
  for (const Fix& fix : fixes) {
    CHECK(ecef_of(fix) == example_position);
    CHECK_NEAR(fix.position->latitude, 50.6733402, 1e-7);
    CHECK_NEAR(fix.position->longitude, 10.9806811, 1e-7);
    CHECK_NEAR(*fix.height_ellipsoid, 487.15, 0.005);
    CHECK((fix.valid && fix.satellites == 7 && fix.speed == 0 && !fix.course));
  }
  CHECK(decoded.printed.empty());
  CHECK(encode(decoded.records) == short_example());
  CHECK(encode(decoded.records, {{"shape", "packets"}, {"extra_byte", "true"}}) ==
        hex("00 13") + short_example() + hex("00 0D 0A"));
}

TEST_CASE("the application note's 107 bytes") {
  REQUIRE(long_example().size() == 107);
  const ByteBuffer capture = read_reply(long_example(), true);
  const Decoded decoded = decode(capture);
  const auto fixes = decoded.all<Fix>();
  REQUIRE(fixes.size() == 2);
  CHECK(fixes[0].time == utc("2006-09-28T12:26:09Z"));
  CHECK(fixes[1].time == utc("2006-09-28T12:26:10Z"));
  CHECK(fixes[0].satellites == 8);
  CHECK(ecef_of(fixes[1]) == Ecef{3'976'080, 771'478, 4'910'634});
  CHECK_NEAR(fixes[1].position->latitude, 50.6733729, 1e-7);
  CHECK_NEAR(fixes[1].position->longitude, 10.9806471, 1e-7);
  CHECK_NEAR(*fixes[1].height_ellipsoid, 47.22, 0.005);
  CHECK(fixes[1].text == "user txt  time=12:26:10 date= 28.09.2006");
  CHECK(decoded.printed.empty());
  CHECK(encode(decoded.records) == long_example());
  CHECK(encode(decoded.records, {{"shape", "capture"}}) == capture);
  for (const char* sink : {"kml", "gpx", "csv", "jsonl"}) {
    CHECK_CONTAINS(bench().convert("falcom", sink, capture).text, fixes[1].text);
  }
}

TEST_CASE("every field of each delta, in sign and magnitude") {
  struct Case {
    std::string_view digits;
    int satellites;
    bool valid;
    double speed;
    int dt;
    Ecef step;
  };
  for (const Case& test : std::initializer_list<Case>{
           {"01 1011 1 0 1000001 100000000011 1_00000100000001 0_10000000000011 1_00000000000101",
            11,
            true,
            65,
            2051,
            {-514, 16390, -10}},
           {"01 0010 0 0 1111111 111111111111 0_00000000000001 1_11111111111111 0_11111111111111",
            2,
            false,
            127,
            4095,
            {2, -32766, 32766}},
           {"10 101 1 0 10011 100000101 1_10000001 0_11111111 1_00000011",
            5,
            true,
            19,
            261,
            {-258, 510, -6}},
           {"10 000 0 0 00001 000000001 0_00000001 1_11111111 0_10000000",
            0,
            false,
            1,
            1,
            {2, -510, 256}},
           {"11 01 0 101 100000000001 1_111 0_101 1_001", 3, true, 5, 2049, {-14, 10, -2}},
           {"11 10 0 111 000000000000 0_111 1_100 0_110", 5, true, 7, 0, {14, -8, 12}},
           {"11 00 0 000 000000000001 0_000 0_000 0_000", 0, false, 0, 1, {}}}) {
    CAPTURE(test.digits);
    const ByteBuffer history = example_full() + bits(test.digits);
    const Decoded decoded = decode(history);
    const auto fixes = decoded.all<Fix>();
    REQUIRE(fixes.size() == 2);
    CHECK(fixes[1].satellites == test.satellites);
    CHECK(fixes[1].valid == test.valid);
    CHECK(fixes[1].speed == test.speed);
    CHECK(*fixes[1].time - *fixes[0].time == std::chrono::seconds(test.dt));
    CHECK(ecef_of(fixes[1]) == example_position + test.step);
    CHECK(encode(decoded.records) == history);
  }
  const auto negative_zero =
      decode(example_full() + bits("11 11 0 000 000000000001 1000 1000 1000"));
  CHECK(ecef_of(negative_zero.all<Fix>().at(1)) == example_position);
}

TEST_CASE("a full entry in the opposite octant") {
  const Fix fix =
      decode(bits("00 1111 1 0 1010101 0") + hex("30A61DF9 9E5652 85E2E7 A577BE")).all<Fix>().at(0);
  CHECK(ecef_of(fix) == example_position * -1);
  CHECK(fix.satellites == 15);
  CHECK(fix.speed == 85);
}

TEST_CASE("the 30-bit time resolves like a week number") {
  const auto at_count = [](std::string_view digits, std::optional<Time> at = {}) {
    return bench({}, at).decode("falcom",
                                hex("1E00") + hex(digits) + hex("1E5652 05E2E7 2577BE F0001000"));
  };
  const auto wrap = at_count("3FFFFFFF").all<Fix>();
  CHECK(wrap.at(0).time == utc("2014-01-14T13:37:03Z"));
  CHECK(wrap.at(1).time == utc("2014-01-14T13:37:04Z"));
  CHECK(at_count("00000001").all<Fix>().at(0).time == utc("2014-01-14T13:37:05Z"));
  CHECK(at_count("00000001", utc("1985-01-01")).all<Fix>().at(0).time ==
        utc("1980-01-06T00:00:01Z"));

  const Decoded widened = at_count("40000001", utc("1985-01-01"));
  CHECK(widened.all<Fix>().at(0).time == utc("2014-01-14T13:37:05Z"));
  CHECK_CONTAINS(widened.printed.at(0), "reserved bits");
  CHECK(at_count("F0A61DF9").all<Fix>().at(0).time == utc("2005-11-16T16:16:57Z"));
}

TEST_CASE("an entry without a fix may hold no position") {
  const ByteBuffer history = hex("00 00 00000E10 000000 000000 000000 C0001000") + short_example();
  const Decoded decoded = decode(history);
  const auto fixes = decoded.all<Fix>();
  REQUIRE(fixes.size() == 4);
  CHECK((!fixes[1].valid && !fixes[1].position && !fixes[1].height_ellipsoid));
  CHECK(decoded.printed.empty());
  CHECK(encode(decoded.records) == history);
}

TEST_CASE("every section of an extension") {
  const ByteBuffer history = extended(
      hex("11 77  96 06  1F 1234 ABCD 01 02 03 04 05  06 07 08 09 80000001  007B FFFF  03") +
      as_bytes("a$\n") + hex("96 0C 00 80"));
  const Decoded decoded = decode(history);
  REQUIRE(decoded.records.size() == 1);
  const Attributes& vendor = decoded.records[0].vendor;
  const std::vector<std::pair<std::string, double>> expected{
      {"inputs", 0x96},     {"outputs", 6},       {"gsm_signal", 31},        {"gsm_area", 0x1234},
      {"gsm_cell", 0xABCD}, {"gsm_state", 1},     {"gsm_call_state", 2},     {"gsm_reg_state", 3},
      {"sms_in", 4},        {"sms_out", 5},       {"gprs_state", 6},         {"ppp_state", 7},
      {"tcp_state", 8},     {"task_state", 9},    {"uptime_ms", 0x80000001}, {"analog0", 12.3},
      {"analog1", 6553.5},  {"areas", 0x80000C96}};
  const std::string header = lines_of(bench().convert("falcom", "csv", history).text).at(0);
  for (const auto& [name, value] : expected) {
    CHECK(vendor.number(name) == value);
    CHECK_CONTAINS(header, ',' + name + ',');
  }
  CHECK(decoded.all<Fix>()[0].text == "a$\n");
  CHECK(encode(decoded.records) == history);
}

TEST_CASE("the size tells four analog channels from two") {
  const ByteBuffer history = extended(hex("07 30 0001 0002 0003 0004 02 6869 00"));
  const Decoded decoded = decode(history);
  CHECK(decoded.records.at(0).vendor.number("analog3") == 0.4);
  CHECK(decoded.all<Fix>().at(0).text == "hi");
  CHECK(encode(decoded.records) == history);
}

TEST_CASE("a reserved section is kept as bytes, with those that it hides") {
  const ByteBuffer history = extended(hex("05 29 0102 AABBCC 02 6869")) + hex("F0 00 40 00");
  const Decoded decoded = decode(history);
  REQUIRE(decoded.records.size() == 2);
  CHECK(decoded.records[0].vendor.integer("outputs") == 2);
  CHECK(decoded.records[0].vendor.integer("reserved_mask") == 0x28);
  CHECK(decoded.records[0].vendor.text("reserved_bytes") == "aabbcc026869");
  CHECK(decoded.printed.empty());
  CHECK(encode(decoded.records) == history);
}

TEST_CASE("packets may be cut anywhere, in each shape") {
  const ByteBuffer history = long_example() + extended(hex("05 20 07 0D0A 243C 0D0A 00"));
  const Decoded bare = decode(history);
  REQUIRE(bare.records.size() == 3);
  for (const std::size_t size : {1U, 2U, 7U, 15U, 16U, 17U, 59U, 60U, 131U, 512U}) {
    for (const bool extra_byte : {false, true}) {
      ByteBuffer packets;
      ByteBuffer capture =
          bytes_of("\xEF\xBB\xBF$pfal,gps.history.setread,all\r\n$<GPS.History.SetRead>\r\n");
      for (std::size_t at = 0; at < history.size(); at += size) {
        const Bytes payload = Bytes(history).subspan(at, std::min(size, history.size() - at));
        append(packets, packet(payload, extra_byte));
        append(capture, as_bytes("$GPGLL,,,,,,V,N*64\r\n\r\n$PFAL,GPS.History.Read\r"));
        append(capture, read_reply(payload, at + size >= history.size(), extra_byte));
      }
      for (const ByteBuffer& shape : {packets, capture}) {
        CAPTURE(size, extra_byte);
        const Decoded decoded = decode(shape);
        CHECK(decoded.records == bare.records);
        CHECK(decoded.printed.empty());
        CHECK(detect_format(registry(), "input", shape).name == "falcom");
      }
    }
  }
}

TEST_CASE("keys echoed between two replies cost no entry") {
  const ByteBuffer delta = hex("F0 00 40 00");
  for (const char* echo : {"$PFAL,GPS.Hisr\btory.Read\r\n", "\x1B[A$PFAL,GPS.History.Read\r\n"}) {
    const Decoded decoded =
        decode(read_reply(example_full(), false) + as_bytes(echo) + read_reply(delta, true));
    CHECK(decoded.all<Fix>().size() == 2);
    CHECK(decoded.damage.empty());
  }
}

TEST_CASE("bare entries are detected, even where they start like text") {
  for (const int first : {0x1E, 0x24, 0x22, 0x0A}) {
    ByteBuffer history = short_example();
    history[0] = static_cast<std::uint8_t>(first);
    CHECK(decode(history).records.size() == 2);
    CHECK(detect_format(registry(), "input", history).name == "falcom");
  }
}

TEST_CASE("noise is not taken for a history") {
  std::minstd_rand random(7);
  ByteBuffer noise(4000);
  for (int round = 0; round < 20; ++round) {
    for (std::uint8_t& byte : noise) byte = static_cast<std::uint8_t>(random() >> 8);
    CHECK(registry().format("falcom").probe(noise) == score::none);
  }
  CHECK(registry().format("falcom").probe(ByteBuffer(4000)) == score::none);
}

TEST_CASE("other vendors' files are not taken for a history") {
  NEEDS_CORPUS("skytraq/", "novatel/", "epo/");
  const Sandbox sandbox;
  for (const std::string& path : lines_of(sandbox.output_of("find \"$CORPUS\"/ -type f"))) {
    CAPTURE(path);
    ByteBuffer head = read_file(path);
    head.resize(std::min<std::size_t>(head.size(), 8192));
    CHECK(registry().format("falcom").probe(head) == score::none);
  }
}

}  // namespace test
