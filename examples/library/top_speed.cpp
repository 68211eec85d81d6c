// gnsspipe as a library: prints the top speed in a log of any format.

#include <gnsspipe/record_reader.hpp>

#include <algorithm>
#include <cstdio>

using namespace gnsspipe;

int main(int argc, char** argv) try {
  double top = 0;
  for (const Record& record : RecordReader(argc > 1 ? argv[1] : "-")) {
    if (const auto* fix = record.as<Fix>()) top = std::max(top, fix->speed.value_or(0));
  }
  std::printf("%.1f km/h\n", top * 3.6);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
