#include "cli/console.hpp"

#include <gnsspipe/error.hpp>
#include <gnsspipe/escape.hpp>

#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace gnsspipe::cli {

bool errors_go_to_terminal() {
  const char* terminal = std::getenv("TERM");
  return ::isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

void print_line(std::string_view line) {
  // One call, so that the lines of parallel jobs do not mix.
  const std::string over_progress_bar = errors_go_to_terminal() ? erase_line : "";
  std::fputs((over_progress_bar + "gnsspipe: " + printable(line) + "\n").c_str(), stderr);
}

void print_error(std::string_view message) { print_line("error: " + std::string(message)); }

void print_error(const std::exception& error) { print_error(describe_error(error)); }

std::string describe_error(const std::exception& error) {
  const auto* ours = dynamic_cast<const Error*>(&error);
  std::string text = error.what();
  switch (ours != nullptr ? ours->remedy() : Remedy::none) {
    case Remedy::name_format: return text + "; see --list, or name one with --plugin";
    case Remedy::choose_format: return text + "; choose with --plugin";
    case Remedy::choose_kind: return text + ". Choose with --kind";
    case Remedy::widen_span: return text + ", which lies between --from and --to";
    case Remedy::none: break;
  }
  return text;
}

}  // namespace gnsspipe::cli
