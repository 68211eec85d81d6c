#include <gnsspipe/text.hpp>

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>

#include "with_logs.hpp"

namespace test {
namespace {

const std::string show_status = "gnsspipe --plugin skytraq --action status --device ";

/// A pseudo-terminal on which no receiver answers.
struct BareTerminal {
  int master = ::posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
  std::string path = ::unlockpt(master) == 0 ? ::ptsname(master) : "";
  int client = ::open(path.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC);

  ~BareTerminal() {
    ::close(client);
    ::close(master);
  }

  bool is_exclusive() const {
    int is_marked = 0;
    REQUIRE(::ioctl(client, TIOCGEXCL, &is_marked) == 0);
    return is_marked != 0;
  }
};

}  // namespace

TEST_CASE_METHOD(WithLogs, "a port that cannot be used gets advice") {
  check_fails(show_status + "./ttyNone", 1, "no such port; plug the receiver in");
  check_fails(show_status + "trip.bin", 1, "not a serial port");
  check_fails(show_status + "tcp://127.0.0.1", 2, "tcp://HOST:PORT");
  CHECK_CONTAINS(
      run_with_simulator("--plugin skytraq", "flock $DEVICE " + show_status + "$DEVICE").err,
      "the port is busy");
  CHECK_CONTAINS(run_with_simulator("--plugin skytraq -O tcp=0",
                                    "kill $simulator; wait $simulator; " + show_status + "$DEVICE")
                     .err,
                 "cannot connect");
  const Outcome silent = run_with_simulator(
      "--plugin skytraq", "gnsspipe --plugin skytraq -O timeout=0.2 --device $DEVICE");
  CHECK(silent.status == 1);
  CHECK_CONTAINS(silent.err, "nothing was received for 0.2 s: check");
}

TEST_CASE_METHOD(WithLogs,
                 "a live stream is flushed as it comes, and Ctrl-C leaves it well formed") {
  NEEDS_TOOL("xmllint");
  const std::string transport = GENERATE("", " -O tcp=0");
  output_of("gnsspipe --at 2025-01-01 --to 2025-06-14T09:01Z --sink nmea trip.bin > stream");
  const Outcome outcome = run_with_simulator(
      "--plugin nmea stream" + transport,
      "gnsspipe --plugin nmea --sink gpx --device $DEVICE > live.gpx &\n"
      "for try in $(seq 400); do [ $(grep -c '<trkpt' live.gpx) -ge 11 ] && break; sleep 0.05; "
      "done\n"
      "grep -c '<trkpt' live.gpx; kill -INT $!; wait $! && xmllint --noout live.gpx");
  CHECK(outcome.status == 0);
  CHECK(std::stoi(outcome.out) >= 11);
  CHECK(count_of(read("live.gpx"), "<trkpt") == 12);
}

TEST_CASE_METHOD(WithLogs, "a dry run shows what would be sent") {
  CHECK_CONTAINS(output_of("gnsspipe --plugin skytraq --action clear --dry-run"),
                 "9600 baud  a0a1000119190d0a\n");
}

TEST_CASE_METHOD(WithLogs, "a transfer shows its progress on a terminal") {
  NEEDS_TOOL("script");
  const Outcome outcome =
      run_with_simulator("--plugin skytraq -O pace=true",
                         "TERM=xterm script -qec \"gnsspipe --plugin skytraq --action download -O "
                         "batch=1 --device $DEVICE -o a.gpx\" /dev/null");
  CHECK_CONTAINS(outcome.out, "[##########");
  CHECK_CONTAINS(outcome.out, " left");
}

TEST_CASE_METHOD(WithLogs, "progress fits a narrow terminal") {
  NEEDS_TOOL("script");
  const std::size_t columns = GENERATE(12U, 32U);
  const Outcome outcome =
      run_with_simulator("--plugin skytraq -O pace=true",
                         "TERM=xterm script -qec \"stty cols " + std::to_string(columns) +
                             "; gnsspipe --plugin skytraq --action download -O batch=1 --device "
                             "$DEVICE -o a.gpx\" /dev/null");
  CHECK_CONTAINS(outcome.out, "%");
  for (const std::string_view line : split(outcome.out, '\r'))
    CHECK(line.size() < std::string_view("\x1b[K").size() + columns);
}

TEST_CASE_METHOD(WithLogs, "a port that another program holds exclusively is busy, for root too") {
  const BareTerminal port;
  REQUIRE(::ioctl(port.client, TIOCEXCL) == 0);
  check_fails(show_status + port.path, 1, "the port is busy; stop test_cli (process ");
  CHECK(port.is_exclusive());
}

TEST_CASE_METHOD(WithLogs, "a port is held exclusively while it is in use, and no longer") {
  const BareTerminal port;
  output_of("(gnsspipe --plugin nmea --device " + port.path +
            " & echo $! > pid; wait; touch ended) > /dev/null 2>&1 &");
  for (int tries = 0; tries < 400 && !port.is_exclusive(); ++tries) ::usleep(50'000);
  CHECK(port.is_exclusive());
  output_of(await("[ -s pid ]") + "sleep 0.3; kill -INT $(cat pid); " + await("[ -e ended ]"));
  CHECK_FALSE(port.is_exclusive());
}

TEST_CASE_METHOD(WithLogs, "a client that was killed does not keep root from a simulator") {
  NEEDS(::geteuid() == 0, "root");
  const Outcome outcome = run_with_simulator(
      "--plugin skytraq -O chatter=true",
      "gnsspipe --plugin nmea --sink tree --device $DEVICE > live & " + await("[ -s live ]") +
          "kill -KILL $!; wait $!; " + show_status + "$DEVICE");
  CHECK_CONTAINS(outcome.out, "sectors_total: 255");
}

TEST_CASE_METHOD(WithLogs, "a port runs at any rate") {
  const std::string baud = GENERATE("14400", "250000");
  const Outcome outcome =
      run_with_simulator("--plugin skytraq --baud " + baud, show_status + "$DEVICE --baud " + baud);
  CHECK_CONTAINS(outcome.out, "baud: " + baud + "\n");
}

TEST_CASE_METHOD(WithLogs, "a device without termios is talked to, with no baud rate") {
  NEEDS_TOOL("g++");
  // This makes a pseudo-terminal answer as /dev/gnss0 does.
  write("plain.cpp",
        "#include <cerrno>\nextern \"C\" int tcgetattr() { errno = ENOTTY; return -1; }");
  output_of("g++ -shared -fPIC plain.cpp -o plain.so");
  const Outcome outcome = run_with_simulator(
      "--plugin skytraq trip.bin",
      "ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD=$PWD/plain.so gnsspipe --plugin skytraq "
      "--action download --device $DEVICE --sink csv");
  CHECK(outcome.out == output_of("gnsspipe --sink csv trip.bin"));
  CHECK(count_of(read("simulator.log"), "baud") == 0);
  check_fails("gnsspipe --plugin nmea --sink csv --device /dev/null", 1, "the connection was lost");
}

TEST_CASE_METHOD(WithLogs, "a named pipe is a device that ends with its writer") {
  CHECK(output_of("mkfifo pipe; (sleep 0.3; cat trip.bin > pipe) & "
                  "gnsspipe --plugin skytraq --sink csv --device pipe") ==
        output_of("gnsspipe --sink csv trip.bin"));
  check_fails(show_status + "pipe", 1, "a named pipe carries no commands");
}

}  // namespace test
