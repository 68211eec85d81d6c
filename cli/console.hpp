#pragma once

#include <gnsspipe/diagnostics.hpp>

namespace gnsspipe::cli {

enum class ExitStatus { done = 0, failed = 1, wrong_usage = 2, damaged = 3 };

inline constexpr const char* erase_line = "\r\x1b[K";
bool errors_go_to_terminal();

/// Writes one line to standard error, behind the command's name.
void print_line(std::string_view line);
void print_error(std::string_view message);
void print_error(const std::exception& error);
/// The message, and the flag that would help if the library knows a remedy.
std::string describe_error(const std::exception& error);

}  // namespace gnsspipe::cli
