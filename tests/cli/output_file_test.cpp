#include <unistd.h>

#include "with_logs.hpp"

namespace test {
namespace {

/// Root keeps its files, but loses the right to pass over their permissions.
const std::string unprivileged =
    ::geteuid() == 0 ? "setpriv --bounding-set=-all --inh-caps=-all " : "";

struct WithTable : WithLogs {
  std::string table = output_of("gnsspipe --sink csv trip.bin");
};

}  // namespace

TEST_CASE_METHOD(WithTable, "a file that is replaced keeps its owner and permissions") {
  NEEDS(::geteuid() == 0, "root");
  const std::string user = GENERATE(std::string(), unprivileged);
  write("a.csv", table + "and more");
  CHECK(output_of("chown 1234:5678 a.csv; chmod 606 a.csv; " + user +
                  "gnsspipe trip.bin -o a.csv && stat -c '%u:%g %a' a.csv; ls -A") ==
        "1234:5678 606\na.csv\nhurt.bin\ntrip.bin\n");
  CHECK(read("a.csv") == table);
}

TEST_CASE_METHOD(WithTable, "a dangling link is written through") {
  output_of(
      "mkdir in out; ln -s ../out/real.csv in/second; ln -s in/second first.csv; "
      "gnsspipe trip.bin -o first.csv && [ -L first.csv ] && [ -L in/second ]");
  CHECK(read("out/real.csv") == table);
  check_fails("ln -s loop.csv loop.csv; gnsspipe trip.bin -o loop.csv", 1, "round in a circle");
}

TEST_CASE_METHOD(WithTable,
                 "a writable file in a read-only folder is written, whole or not at all") {
  write("fixed/a.csv", "older");
  const std::string convert = "chmod 555 fixed; trap 'chmod 755 fixed' EXIT; " + unprivileged +
                              "gnsspipe trip.bin --sink csv ";
  check_fails(convert + "--kind almanac -o fixed/a.csv", 1, "no almanac records");
  CHECK(read("fixed/a.csv") == "older");
  output_of(convert + "-o fixed/a.csv");
  CHECK(read("fixed/a.csv") == table);
  check_fails(convert + "-o fixed/new.csv", 1, "fixed/new.csv: cannot create: Permission denied");
}

TEST_CASE_METHOD(WithTable, "/dev/stdout is standard output, even where it cannot be opened anew") {
  const std::string name = GENERATE("/dev/stdout", "/dev/fd/1", "link");
  const std::string convert = unprivileged + "gnsspipe trip.bin --sink csv -o " + name;
  output_of("ln -s /dev/stdout link");
  CHECK(output_of("{ chmod 0 /dev/stdout; " + convert + "; } | cat") == table);
  CHECK(output_of("{ echo before; " + convert + "; echo after; } > all; cat all") ==
        "before\n" + table + "after\n");
}

}  // namespace test
