#include "cli/console.hpp"

#include <gnsspipe/escape.hpp>

#include <cstdio>

namespace gnsspipe::cli {

void print_line(std::string_view line) {
  // One call, so that the lines of parallel jobs do not mix.
  std::fputs(("gnsspipe: " + printable(line) + "\n").c_str(), stderr);
}

void print_error(std::string_view message) { print_line("error: " + std::string(message)); }

}  // namespace gnsspipe::cli
