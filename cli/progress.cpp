#include "cli/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "cli/console.hpp"

namespace gnsspipe::cli {
namespace {

std::size_t terminal_columns() {
  winsize size{};
  const bool is_known = ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col != 0;
  return is_known ? size.ws_col : 80;
}

/// The bar takes the room that the figures leave.
std::string fit_line(double fraction, const std::string& figures, std::size_t columns) {
  constexpr std::size_t narrowest_bar = 5;
  constexpr std::size_t widest_bar = 30;
  const std::size_t taken = figures.size() + std::string_view("[] ").size();
  if (taken + narrowest_bar > columns) return figures.substr(0, columns);
  const std::size_t width = std::min(widest_bar, columns - taken);
  const std::string bar(static_cast<std::size_t>(fraction * static_cast<double>(width)), '#');
  return fmt::format("[{:<{}}] {}", bar, width, figures);
}

}  // namespace

void ProgressBar::show(double fraction, std::string_view remark) {
  const Clock::time_point now = Clock::now();
  if (now - drawn_ < std::chrono::milliseconds(200) || !errors_go_to_terminal()) return;
  drawn_ = now;
  visible_ = true;
  fraction = std::clamp(fraction, 0.001, 1.0);
  const auto left =
      std::chrono::ceil<std::chrono::seconds>((now - start_) * (1 / fraction - 1)).count();
  const std::string figures = fmt::format("{:3.0f}%  {}:{:02} left{}{}", 100 * fraction, left / 60,
                                          left % 60, remark.empty() ? "" : "  ", remark);
  // A line that reaches the last column may wrap, and then cannot be erased.
  const std::string line = fit_line(fraction, figures, terminal_columns() - 1);
  std::fputs((erase_line + line).c_str(), stderr);
}

void ProgressBar::hide() {
  if (visible_) std::fputs(erase_line, stderr);
  visible_ = false;
}

}  // namespace gnsspipe::cli
