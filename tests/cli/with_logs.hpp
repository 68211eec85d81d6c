#pragma once

#include "support/support.hpp"

namespace test {

/// Shell code that waits until a command succeeds, and gives up after 30 seconds.
inline std::string await(const std::string& condition) {
  return "for try in $(seq 600); do " + condition + " && break; sleep 0.05; done; " + condition +
         " || exit 98; ";
}

/// A sandbox that holds the example log as trip.bin, and a copy with damage as hurt.bin.
struct WithLogs : Sandbox {
  WithLogs() {
    ByteBuffer log = read_file(source_path("examples/trip.bin"));
    write("trip.bin", log);
    log.at(4096) = 0;
    write("hurt.bin", log);
  }

  void check_fails(const std::string& command, int status, const std::string& message) const {
    CAPTURE(command);
    const Outcome outcome = run(command);
    CHECK(outcome.status == status);
    CHECK(outcome.out.empty());
    CHECK_CONTAINS(outcome.err, message);
  }
};

}  // namespace test
