#include <algorithm>

#include "examples.hpp"

namespace test {

TEST_CASE("deltas with no full entry before them are reported") {
  const ByteBuffer history = hex("F0004000 F0004000") + short_example();
  for (const ByteBuffer& shape : {history, packet(history), read_reply(history, true)}) {
    const Decoded decoded = decode(shape);
    CHECK(decoded.records == decode(short_example()).records);
    REQUIRE(decoded.damage.size() == 1);
    CHECK(decoded.damage[0].cause == "deltas with no full entry before them");
    CHECK(decoded.damage[0].skipped == 8);
  }
}

TEST_CASE("a second readout does not rest on the first") {
  const Decoded decoded =
      decode(read_reply(short_example(), true) + read_reply(hex("F0004000"), true));
  CHECK(decoded.records.size() == 2);
  CHECK(decoded.damage.size() == 1);
}

TEST_CASE("what is impossible is reported, and costs only the deltas that rest on it") {
  const std::vector<std::pair<ByteBuffer, std::string>> faults{
      {hex("1E 00 30A61DF9 7E5652 05E2E7 2577BE"), "impossible position"},
      {hex("1E 00 30A61DF9 000000 000000 000000"), "impossible position"},
      {bits("01 0111 1 0 0000000 000000000001 111111111111111 000000000000000 111111111111111"),
       "impossible position"},
      {ByteBuffer(30), "zero bytes in place of an entry"},
      {hex("F8001000 02 02 0000"), "extension too short for its sections"},
      {hex("F8001000 00"), "extension too short for its sections"},
      {hex("F8001000 0C 80"), "extension with a false length"},
      {hex("F8001000 F0 20"), "entry cut short"}};
  for (const auto& [fault, cause] : faults) {
    CAPTURE(cause);
    const Decoded decoded = decode(short_example() + fault + hex("F0004000") + short_example());
    CHECK(decoded.records == decode(short_example() + short_example()).records);
    CHECK(decoded.damage == std::vector<Damage>{{{19}, cause, fault.size() + 4}});
  }
}

TEST_CASE("deltas cannot lead far into the future") {
  ByteBuffer history = encode(std::vector{fix_at(utc("2025-12-31"), example_position)});
  for (int count = 0; count < 8000; ++count) append(history, hex("F0 FF F0 00"));
  const Decoded decoded = decode(history);
  CHECK(decoded.damage.at(0).cause == "impossible time");
  CHECK(decoded.all<Fix>().back().time < utc("2027-01-03"));
}

TEST_CASE("erased flash is no damage") {
  const Decoded decoded =
      decode(short_example() + ByteBuffer(600, 0xFF) + short_example() + hex("FF"));
  CHECK(decoded.records.size() == 4);
  CHECK(decoded.printed.empty());
}

TEST_CASE("a capture that was cut keeps its whole entries, and says so") {
  ByteBuffer capture = read_reply(long_example(), true);
  capture.resize(100);
  const Decoded decoded = decode(capture);
  CHECK(decoded.records.size() == 1);
  CHECK(decoded.damage.at(0).cause == "packet cut short");
  CHECK_CONTAINS(decode(read_reply(long_example(), false)).printed.at(0), "readout completed");
  CHECK(decode(hex("0013") + short_example()).printed.empty());
}

TEST_CASE("a packet with a false length still gives its full entries") {
  ByteBuffer broken = packet(hex("F0004000") + long_example());
  broken[0] = 0x40;
  const Decoded decoded = decode(packet(short_example()) + broken + packet(hex("F0004000")));
  CHECK(decoded.records.size() == 5);
  CHECK(decoded.damage ==
        std::vector<Damage>{{{23}, "packet does not end where its length says", 6}});
}

TEST_CASE("the loss from a flipped, dropped or inserted byte ends at the next full entry") {
  constexpr std::size_t run = 20;
  const std::string shape = GENERATE("bare", "packets", "capture");
  const ByteBuffer good = encode(drive(200), {{"shape", shape}, {"full_every", "20"}});
  const auto truth = decode(good).all<Fix>();
  std::minstd_rand random(3);
  for (int round = 0; round < 90; ++round) {
    ByteBuffer bad = good;
    const auto at = bad.begin() + static_cast<std::ptrdiff_t>(random() % bad.size());
    CAPTURE(shape, round, at - bad.begin());
    if (round % 3 == 0) *at ^= static_cast<std::uint8_t>(1 << random() % 8);
    if (round % 3 == 1) bad.erase(at);
    if (round % 3 == 2) bad.insert(at, static_cast<std::uint8_t>(random() >> 8));
    std::size_t right = 0;
    for (const Fix& fix : decode(bad).all<Fix>()) {
      const auto found =
          std::lower_bound(truth.begin(), truth.end(), fix,
                           [](const Fix& a, const Fix& b) { return a.time < b.time; });
      right += found != truth.end() && *found == fix ? 1U : 0U;
      if (fix.position) REQUIRE(is_plausible(Geodetic{*fix.position, *fix.height_ellipsoid}));
    }
    // A packet of the wrong length also costs the run that reaches into it.
    CHECK(right + (shape == "bare" ? run : 2 * run) >= truth.size());
  }
}

TEST_CASE("histories conform") {
  const std::string shape = GENERATE("bare", "packets", "capture");
  const OptionValues options{{"shape", shape}, {"full_every", "9"}};
  check_conformance("falcom", encode(drive(75), options), 2, options);
  check_conformance("falcom", read_file(source_path("fuzz/seeds/falcom/" + shape + ".bin")), 10,
                    options);
}

}  // namespace test
