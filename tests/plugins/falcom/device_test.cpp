#include <gnsspipe/rehearsal.hpp>

#include "examples.hpp"

namespace test {
namespace {

const std::string download = "gnsspipe --plugin falcom --action download --device $DEVICE ";

ByteBuffer capture_of(Bytes history) {
  ByteBuffer capture;
  for (std::size_t at = 0; at < history.size(); at += 512) {
    const Bytes payload = history.subspan(at, std::min<std::size_t>(512, history.size() - at));
    append(capture, read_reply(payload, at + 512 >= history.size()));
  }
  return capture;
}

/// All its packets but the first and the last are alike.
ByteBuffer parked(std::size_t entries) {
  ByteBuffer history = example_full();
  const ByteBuffer standing = hex("F0004000");
  for (std::size_t count = 0; count < entries; ++count) append(history, standing);
  return history;
}

Rehearsal::Result fetch(const OptionValues& faults, const ByteBuffer& history,
                        const OptionValues& options = {}) {
  return Rehearsal(registry(), "falcom", {faults, history}).run("download", {options});
}

}  // namespace

TEST_CASE("the simulator answers as the application note shows") {
  const Sandbox sandbox;
  sandbox.write("history", long_example());
  const std::string expected =
      "$<GPS.History.SetRead>\r\n$107 Bytes (0 KB) estimated for readout inside history\r\n"
      "$SUCCESS\r\n$<end>\r\n" +
      std::string(as_text(read_reply(long_example(), true)));
  const Outcome outcome = sandbox.run_with_simulator(
      "--plugin falcom -O tcp=0 history",
      "exec 3<>/dev/tcp/127.0.0.1/${DEVICE##*:}\n"
      "printf '$pfal,gps.history.setread,all\\r\\n$PFAL,Gps.History.Read\\r\\n' >&3\n"
      "timeout 60 head -c " +
          std::to_string(expected.size()) + " <&3");
  CHECK(outcome.out == expected);
}

TEST_CASE("a download survives any one fault in any reply") {
  const ByteBuffer history = GENERATE(encode(drive(200)), parked(500));
  for (const std::string fault : {"lose", "corrupt", "late", "repeat", "refuse"}) {
    for (int reply = 1; reply <= 10; ++reply) {
      CAPTURE(fault, reply);
      const auto result = fetch({{fault, std::to_string(reply)},
                                 {"delay", "7"},
                                 {"chatter", reply % 2 == 0 ? "true" : "false"},
                                 {"extra_byte", reply % 3 == 0 ? "true" : "false"}},
                                history);
      CHECK(result.error.value_or("") == "");
      CHECK((result.delivered == capture_of(history)));
    }
  }
}

TEST_CASE("readouts that are all corrupt, in different packets, make a sound one") {
  const ByteBuffer history = encode(drive(200));
  CHECK(
      (fetch({{"corrupt", "2,8,14"}, {"pace", "true"}}, history).delivered == capture_of(history)));
}

TEST_CASE("a readout that ends within the first 64 KB of more than 65 is repeated") {
  const ByteBuffer history = parked(17'000);
  const auto result = fetch({{"end_early", "2"}}, history, {{"verify", "false"}});
  CHECK((result.delivered == capture_of(history)));
  CHECK_CONTAINS(result.printed.at(0), "ended after 1024 of about 68015 bytes");
}

TEST_CASE("without verifying, a download is one SetRead and a Read for each packet") {
  const auto result = fetch({}, parked(200), {{"verify", "false"}});
  REQUIRE(result.sent.size() == 3);
  CHECK(as_text(result.sent[0].bytes) == "$PFAL,GPS.History.SetRead,all\r\n");
  CHECK(as_text(result.sent[2].bytes) == "$PFAL,GPS.History.Read\r\n");
}

TEST_CASE("a selection is passed on as it is, and a refusal is quoted") {
  const auto result = fetch({}, parked(1), {{"select", "some span"}});
  CHECK(as_text(result.sent.at(0).bytes) == "$PFAL,GPS.History.SetRead,some span\r\n");
  CHECK_CONTAINS(result.error.value_or(""), "$ERROR");
  CHECK(fetch({}, parked(1), {{"select", "all\r\nmore"}}).sent.empty());
}

TEST_CASE("retries are bounded, and silence or an empty history is explained") {
  const auto silent = fetch({{"lose", "1+"}}, parked(1));
  CHECK_CONTAINS(silent.error.value_or(""), "Nothing at all was received");
  CHECK(silent.sent.size() == 6);
  CHECK_CONTAINS(fetch({}, packet({}) + packet({})).error.value_or(""), "holds nothing");
}

TEST_CASE("Ctrl-C keeps what has come") {
  Rehearsal device(registry(), "falcom", {{{"pace", "true"}}, parked(500)});
  const auto result = device.run("download", {}, 1500ms);
  CHECK(result.error == "interrupted");
  CHECK(decode(result.delivered).records.size() == 1 + (1024 - 15) / 4);
}

TEST_CASE("the command downloads through a pseudo-terminal and TCP, with each fault") {
  const std::string port = GENERATE("", " -O tcp=0");
  const Sandbox sandbox;
  sandbox.write("history", encode(drive(200), {{"shape", "packets"}}));
  const std::string expected = sandbox.output_of("gnsspipe --sink gpx history");
  for (const std::string fault : {"chatter=false", "chatter=true", "lose=3", "corrupt=3",
                                  "repeat=3", "refuse=3", "late=3 -O delay=0.6"}) {
    CAPTURE(port, fault);
    const Outcome outcome = sandbox.run_with_simulator("--plugin falcom history -O " + fault + port,
                                                       download + "-O timeout=0.5 --sink gpx");
    CAPTURE(outcome.err);
    CHECK(outcome.status == 0);
    CHECK(count_of(outcome.out, "<trkpt") == 200);
    CHECK((outcome.out.substr(outcome.out.find("<trkseg")) ==
           expected.substr(expected.find("<trkseg"))));
  }
}

TEST_CASE("after a hang-up the command keeps what it got, and says so") {
  const std::string port = GENERATE("", " -O tcp=0");
  const Sandbox sandbox;
  sandbox.write("history", parked(500));
  const Outcome outcome = sandbox.run_with_simulator("--plugin falcom history -O hang_up=3" + port,
                                                     download + "-o trip.csv");
  CHECK(outcome.status == 1);
  CHECK_CONTAINS(outcome.err, "kept the 125 fixes");
  CHECK(lines_of(sandbox.read("trip.csv")).size() == 126);
}

TEST_CASE("the flags --from and --to cut the sample drive to a time span") {
  const Outcome outcome = Sandbox().run_with_simulator(
      "--plugin falcom", download + "--sink nmea --from 2020-06-01T08:10 --to 2020-06-01T08:11");
  CHECK(count_of(outcome.out, "$GPRMC,0810") == 6);
  CHECK(count_of(outcome.out, "$GPRMC") == 6);
}

}  // namespace test
