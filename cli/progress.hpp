#pragma once

#include <chrono>
#include <string_view>

namespace gnsspipe::cli {

/// Shows long work on standard error, with the time left, if that is a terminal.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { hide(); }

  /// `fraction` runs from 0 to 1.
  void show(double fraction, std::string_view remark = {});
  void hide();

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
  Clock::time_point drawn_ = start_;
  bool visible_{};
};

}  // namespace gnsspipe::cli
