#include "cli/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "cli/console.hpp"

namespace gnsspipe::cli {

void ProgressBar::show(double fraction, std::string_view remark) {
  constexpr std::size_t width = 30;
  const Clock::time_point now = Clock::now();
  if (now - drawn_ < std::chrono::milliseconds(200) || !errors_go_to_terminal()) return;
  drawn_ = now;
  visible_ = true;
  fraction = std::clamp(fraction, 0.001, 1.0);
  const auto left =
      std::chrono::ceil<std::chrono::seconds>((now - start_) * (1 / fraction - 1)).count();
  const std::string bar(static_cast<std::size_t>(fraction * width), '#');
  std::fputs(fmt::format("{}[{:<{}}] {:3.0f}%  {}:{:02} left  {}", erase_line, bar, width,
                         100 * fraction, left / 60, left % 60, remark)
                 .c_str(),
             stderr);
}

void ProgressBar::hide() {
  if (visible_) std::fputs(erase_line, stderr);
  visible_ = false;
}

}  // namespace gnsspipe::cli
