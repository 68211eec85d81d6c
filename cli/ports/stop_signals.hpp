#pragma once

#include <atomic>
#include <csignal>
#include <memory>

namespace gnsspipe::ports {

/// Keeps Ctrl-C, SIGTERM and SIGHUP from ending the process, for good, and returns their set.
/// Call it before any thread starts.
sigset_t block_stop_signals();

/// Turns the first stop signal into a request, so that a job can complete its output. One that
/// comes a second or more later ends the process, in case the job is stuck.
class StopRequest {
 public:
  StopRequest();
  bool is_made() const;

 private:
  sigset_t signals_;
  std::shared_ptr<std::atomic<bool>> taken_;
};

}  // namespace gnsspipe::ports
