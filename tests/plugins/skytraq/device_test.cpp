#include "device.hpp"

namespace test {

TEST_CASE("a download survives any one fault in any reply, and restores the rate") {
  const ByteBuffer flash = flash_of(6, false);
  for (const std::string fault : {"lose", "corrupt", "late", "repeat", "refuse"}) {
    for (int reply = 1; reply <= 16; ++reply) {
      CAPTURE(fault, reply);
      Rehearsal device = logger(
          {{fault, std::to_string(reply)}, {"chatter", reply % 2 == 0 ? "true" : "false"}}, flash);
      const auto result = device.run("download", {});
      CHECK(result.error.value_or("") == "");
      CHECK((result.delivered == flash));
      CHECK(device.simulator_baud() == 9600);
    }
  }
}

TEST_CASE("a download finds the rate, and copes with every kind of logger") {
  const ByteBuffer flash = flash_of(5, true);
  const auto options =
      GENERATE(OptionValues{{"sectors", "5"}}, OptionValues{{"batch_read", "false"}},
               OptionValues{{"poi_firmware", "true"}, {"zero_ack", "true"}},
               OptionValues{{"pace", "true"}, {"corrupt", "every7"}});
  CAPTURE(options.front().first);
  Rehearsal device = logger(options, flash, 38400);
  const auto result = device.run("download", {});
  CHECK(result.error.value_or("") == "");
  CHECK((result.delivered == flash));
  CHECK(device.simulator_baud() == 38400);
  CHECK(device.simulator_log().front() == "note: now at 115200 baud");
}

TEST_CASE("over Bluetooth the rate stays") {
  Rehearsal device = logger({{"pace", "true"}}, flash_of(2, false));
  CHECK(device.run("download", {{{"transfer_baud", "keep"}}}).delivered.size() == 8192);
  CHECK(device.simulator_log().empty());
}

TEST_CASE("a rate that no command can name is kept") {
  Rehearsal device = logger({}, flash_of(1, false), 14400);
  CHECK(device.run("download", {}).delivered.size() == 4096);
  CHECK(device.simulator_log().empty());
}

TEST_CASE("behind a bridge no rate is changed, whichever reply is lost") {
  const ByteBuffer flash = flash_of(2, false);
  for (const int baud : {9600, 38400}) {
    for (const char* replies : {"99", "1", "2", "4", "6", "6,8"}) {
      CAPTURE(baud, replies);
      Rehearsal device = logger({{"bridge", "true"}, {"lose", replies}}, flash, baud);
      const auto result = device.run("download", {});
      CHECK(result.error.value_or("") == "");
      CHECK((result.delivered == flash));
      CHECK(device.simulator_log().empty());
    }
  }
}

TEST_CASE("every sector in use is read, past blank ones and past a status that is too low") {
  ByteBuffer flash = flash_of(4, false);
  CHECK((logger({{"true_status", "false"}}, flash).run("download", {}).delivered == flash));
  for (const std::ptrdiff_t blank : {2, 0}) {
    std::fill_n(flash.begin() + blank * 4096, 4096, 0xFF);
    CHECK((logger({}, flash).run("download", {}).delivered == flash));
  }
}

TEST_CASE("Ctrl-C at any moment restores the rate, and erases nothing") {
  for (auto moment = 10ms; moment < 4400ms; moment += 130ms) {
    CAPTURE(moment.count());
    Rehearsal device = logger({{"pace", "true"}}, flash_of(6, false));
    CHECK(device.run("download", {{{"erase", "true"}}}, moment).error == "interrupted");
    CHECK(device.simulator_baud() == 9600);
    CHECK(device.run("download", {}).delivered.size() == 6 * 4096);
    CHECK_CONTAINS(device.run("status", {}).reported, "enabled: true");
  }
}

TEST_CASE("retries are bounded, and silence says what to try") {
  const auto broken = logger({{"corrupt", "11+"}}, flash_of(9, false)).run("download", {});
  CHECK_CONTAINS(broken.error.value_or(""), "sector 4 could not be read in 6 tries");
  CHECK(broken.delivered.size() == 4 * 4096);
  const auto silent = logger({{"lose", "1+"}}, {}).run("status", {});
  CHECK_CONTAINS(silent.error.value_or(""), "Nothing at all was received");
}

TEST_CASE("configure changes only what is given") {
  Rehearsal device = logger({}, {});
  CHECK_FALSE(device.run("configure", {{{"min_distance", "25"}}}).error);
  const auto result = device.run("configure", {{{"max_time", "3600"}, {"circular", "true"}}});
  CHECK(result.sent.at(2).bytes ==
        hex("A0A1001B 18 00000E10 00000005 0000FFFF 00000019 0000FFFF 00000000 01 01 1A 0D0A"));
  CHECK_CONTAINS(device.run("status", {}).reported, "max_time: 3600 s\nmin_time: 5 s\n");
  CHECK_CONTAINS(device.run("configure", {}).error.value_or(""), "nothing to configure");
}

TEST_CASE("clear erases the log") {
  Rehearsal device = logger({}, {});
  CHECK(decode(device.run("download", {}).delivered).records.size() == 1200);
  CHECK(device.run("clear", {}).sent.back().bytes == hex("A0A1 0001 19 19 0D0A"));
  CHECK(device.run("download", {}).error == "the logger is empty");
}

TEST_CASE("the command downloads from the simulator, with and without each fault") {
  const std::string faults =
      GENERATE("", "-O tcp=0", "-O lose=10", "-O corrupt=10", "-O late=9 -O delay=1.2",
               "-O repeat=9", "-O refuse=5", "-O chatter=true", "--baud 38400", "-O deaf=1.5");
  CAPTURE(faults);
  const Sandbox box;
  box.write("log.bin", flash_of(3, false));
  const Outcome outcome =
      box.run_with_simulator("--plugin skytraq log.bin " + faults,
                             download +
                                 "-o trip.csv -O keep=raw.bin && cmp log.bin raw.bin && gnsspipe "
                                 "--sink csv log.bin | cmp - trip.csv");
  CHECK(outcome.err == "");
  CHECK(outcome.status == 0);
}

TEST_CASE("the command notices a bridge on a pseudo-terminal") {
  const Sandbox box;
  const Outcome outcome = box.run_with_simulator("--plugin skytraq -O bridge=true --baud 38400",
                                                 download + "--sink csv");
  CHECK(lines_of(outcome.out).size() == 1 + 1200);
  CHECK_CONTAINS(outcome.err, "answers at any rate");
}

TEST_CASE("a failed download keeps what it got, beside an older file") {
  const Sandbox box;
  box.write("log.bin", flash_of(9, false));
  box.write("trip.csv", "older");
  const Outcome outcome = box.run_with_simulator("--plugin skytraq log.bin -O hang_up=11",
                                                 download + "-o trip.csv -O erase=true");
  CHECK(outcome.status == 1);
  CHECK_CONTAINS(outcome.err, "the connection was lost");
  CHECK_CONTAINS(outcome.err, "kept the 816 fixes received so far");
  CHECK(box.read("trip.csv") == "older");
  CHECK(lines_of(box.read("trip.partial.csv")).size() == 817);
}

TEST_CASE("Ctrl-C on the command puts the logger back") {
  const Sandbox box;
  box.write("log.bin", flash_of(60, false));
  const Outcome outcome =
      box.run_with_simulator("--plugin skytraq log.bin -O pace=true",
                             download +
                                 "-O batch=1 -o trip.gpx & until grep -q 115200 simulator.log; do "
                                 "sleep 0.05; done; kill -INT $!; wait $!");
  CHECK(outcome.status == 1);
  CHECK_CONTAINS(outcome.err, "interrupted");
  CHECK_CONTAINS(lines_of(box.read("simulator.log")).back(), "now at 9600 baud");
}

TEST_CASE("GPSBabel downloads a real dump from the simulator") {
  NEEDS_CORPUS("skytraq/skytraq-miniHomer2_8.bin");
  NEEDS_TOOL("gpsbabel");
  const Sandbox box;
  const Outcome outcome =
      box.run_with_simulator("--plugin skytraq $CORPUS/skytraq/skytraq-miniHomer2_8.bin",
                             "gpsbabel -t -i skytraq,gps-week-rollover=1 -f $DEVICE -o gpx -F -");
  CHECK(outcome.status == 0);
  CHECK(count_of(outcome.out, "<trkpt") == 8713);
}

}  // namespace test
