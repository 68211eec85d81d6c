#include "examples.hpp"

namespace test {

TEST_CASE("an odd metre goes away from zero, whatever the last bits of its latitude") {
  for (int step = 0; step < 40; step += 2) {
    const Ecef odd = example_position + Ecef{1.0 + step, 1.0 - step, 1};
    const std::vector records{fix_at(utc("2019-05-01"), odd)};
    CHECK(ecef_of(decode(encode(records)).all<Fix>().at(0)) == odd + Ecef{1, 1, 1});
  }
}

TEST_CASE("the smallest entry that fits is chosen") {
  const Time start = utc("2020-01-01");
  const auto size_for = [&](int dt, double dy, double speed) {
    const std::vector records{
        fix_at(start, example_position),
        fix_at(start + std::chrono::seconds(dt), example_position + Ecef{0, dy, 0}, speed)};
    const ByteBuffer history = encode(records);
    const Fix back = decode(history).all<Fix>().at(1);
    CHECK(back.time == records[1].time());
    CHECK(ecef_of(back).y == example_position.y + dy);
    CHECK(back.speed == speed);
    return history.size() - 15;
  };
  CHECK(size_for(4095, -14, 7) == 4);
  CHECK(size_for(1, 16, 0) == 6);
  CHECK(size_for(1, 0, 8) == 6);
  CHECK(size_for(511, -510, 31) == 6);
  CHECK(size_for(512, 16, 0) == 9);
  CHECK(size_for(1, 512, 0) == 9);
  CHECK(size_for(1, 0, 32) == 9);
  CHECK(size_for(4095, -32766, 127) == 9);
  CHECK(size_for(1, 32768, 0) == 15);
  CHECK(size_for(4096, 0, 0) == 15);
  CHECK(size_for(-1, 0, 0) == 15);
}

TEST_CASE("random tracks in all octants come back to within the grid") {
  std::mt19937 random(11);
  const auto pick = [&](const auto& choices) { return choices[random() % choices.size()]; };
  const auto within = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  for (int octant = 0; octant < 8; ++octant) {
    const Geodetic home{{within(0, 90) * (octant & 1 ? -1 : 1),
                         (within(0, 90) + (octant & 2 ? 90 : 0)) * (octant & 4 ? -1 : 1)},
                        30'000};
    Ecef position = to_ecef(home);
    Time time = utc("2014-01-12");
    std::vector<Record> records;
    while (records.size() < 400) {
      const double reach = pick(std::array{0.7, 14.0, 16.0, 510.0, 512.0, 32766.0, 32768.0});
      const auto step = [&] { return pick(std::array{-reach, reach, within(-reach, reach)}); };
      position = position + Ecef{step(), step(), step()};
      if (std::abs(to_geodetic(position).height - home.height) > 30'000) position = to_ecef(home);
      time = time + std::chrono::seconds(pick(std::array{0, 1, 511, 512, 4095, 4096}));
      records.push_back(fix_at(time, position, pick(std::array{0, 7, 8, 31, 32, 127})));
      std::get<Fix>(records.back().data).valid = random() % 8 != 0;
      std::get<Fix>(records.back().data).text.resize(pick(std::array{0U, 0U, 0U, 1U, 255U}), '\n');
    }
    const Decoded decoded =
        decode(encode(records, {{"shape", pick(std::array{"bare", "packets", "capture"})}}));
    CHECK(decoded.printed.empty());
    const auto fixes = decoded.all<Fix>();
    REQUIRE(fixes.size() == records.size());
    for (std::size_t index = 0; index < fixes.size(); ++index) {
      const Fix& given = *records[index].as<Fix>();
      const Fix& back = fixes[index];
      const Ecef error = ecef_of(back) - to_ecef({*given.position, *given.height_ellipsoid});
      REQUIRE(std::max({std::abs(error.x), std::abs(error.y), std::abs(error.z)}) < 1.001);
      REQUIRE((back.time == given.time && back.speed == given.speed && back.valid == given.valid &&
               back.text == given.text));
    }
  }
}

TEST_CASE("steps below the grid and the second do not add up to a drift") {
  const Time start = utc("2020-01-01");
  std::vector<Record> records;
  for (int step = 0; step <= 5000; ++step) {
    records.push_back(fix_at(start + step * 1400ms, example_position + Ecef{0, 0.9 * step, 0}));
  }
  const ByteBuffer history = encode(records);
  CHECK(history.size() == 15 + 4 * 5000);
  const Fix last = decode(history).all<Fix>().back();
  CHECK(ecef_of(last) == example_position + Ecef{0, 4500, 0});
  CHECK(last.time == start + 7000s);
}

TEST_CASE("what does not fit is reported and left out") {
  std::vector<Record> records(5, fix_at(utc("2020-01-01"), example_position, 3));
  std::get<Fix>(records[0].data).speed = 128;
  std::get<Fix>(records[1].data).text = std::string(256, 'x');
  std::get<Fix>(records[2].data).height_ellipsoid = 4e5;
  std::get<Fix>(records[3].data).time.reset();
  records[4].vendor.add("inputs", 256.0);
  const Converted written = bench().write("falcom", records);
  CHECK(written.printed.size() == 5);
  const auto fixes = decode(written.bytes()).all<Fix>();
  REQUIRE(fixes.size() == 3);
  CHECK(fixes[0].speed == 0);
  CHECK(fixes[1].text.empty());
}

TEST_CASE("a raw dump comes back byte for byte, and an edit takes effect, in each shape") {
  const std::string shape = GENERATE("bare", "packets", "capture");
  const ByteBuffer history = encode(drive(150), {{"shape", shape}});
  const Sandbox sandbox;
  sandbox.write("in", history);
  sandbox.output_of("gnsspipe --sink jsonl -O raw=true in -o dump");
  CHECK(sandbox.output_of("gnsspipe --plugin jsonl --sink falcom dump") == as_text(history));

  NEEDS_TOOL("jq");
  const auto edited = [&](const std::string& filter) {
    const Decoded decoded = decode(as_bytes(sandbox.output_of(
        "jq -c '" + filter + "' dump | gnsspipe --plugin jsonl --sink falcom -")));
    CHECK(decoded.printed.empty());
    return decoded.all<Fix>();
  };
  auto expected = decode(history).all<Fix>();
  std::erase_if(expected, [](const Fix& fix) { return fix.speed == 14; });
  CHECK(edited("select(.speed_mps != 14)") == expected);
  expected = decode(history).all<Fix>();
  for (Fix& fix : expected) fix.text = std::string(40, 'x');
  CHECK(edited("if .kind == \"fix\" then .text = \"x\" * 40 else . end") == expected);
}

TEST_CASE("bare entries that begin like a packet are read as entries") {
  // With no fix yet, and 23 m/s, the first two bytes are a length of 46. CR LF lies that far on.
  const ByteBuffer history = hex("00 2E 30A61DF9 000000 000000 000000") +
                             hex("00 00 30A61E03 000000 000000 000000") +
                             extended(hex("03 20 02 0D 0A 00"));
  const Decoded decoded = decode(history);
  CHECK(decoded.damage.empty());
  REQUIRE(decoded.records.size() == 3);
  CHECK(decoded.all<Fix>()[0].speed == 23);
  CHECK(decoded.all<Fix>()[2].text == "\r\n");
  CHECK(encode(decoded.records) == history);
}

TEST_CASE("entries that would be a possible packet too are written in packets") {
  // A length of 16, and CR LF within the second time.
  const ByteBuffer entries =
      hex("00 10 30A61DF9 000000 000000 000000") + hex("00 00 310D0A00 000000 000000 000000");
  const Converted written = bench().convert("falcom", "falcom", packet(entries));
  CHECK(written.text == as_text(packet(entries)));
  CHECK_CONTAINS(written.printed.at(0), "so they are written in packets");
}

}  // namespace test
