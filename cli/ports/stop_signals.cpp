#include "cli/ports/stop_signals.hpp"

#include <poll.h>
#include <sys/signalfd.h>

#include <cerrno>
#include <thread>

#include "core/io/file.hpp"

namespace gnsspipe::ports {
namespace {

/// `timeout` sends its signal twice in a row, which must count as one.
constexpr std::chrono::seconds repeat_time(1);

void watch_for_second_signal(sigset_t signals, const std::shared_ptr<std::atomic<bool>>& taken) {
  // Polling leaves the signal pending, where `is_made` sees it at once.
  const File arrivals(::signalfd(-1, &signals, SFD_CLOEXEC), "signals");
  pollfd request{arrivals.descriptor(), POLLIN, 0};
  while (::poll(&request, 1, -1) < 0) {
    if (errno != EINTR) return;
  }
  *taken = true;
  std::this_thread::sleep_for(repeat_time);
  const timespec at_once{};
  while (::sigtimedwait(&signals, nullptr, &at_once) > 0) continue;
  ::pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  for (;;) ::pause();
}

}  // namespace

sigset_t block_stop_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  // Under nohup, a job goes on when its terminal closes.
  struct sigaction on_hang_up {};
  ::sigaction(SIGHUP, nullptr, &on_hang_up);
  if (on_hang_up.sa_handler != SIG_IGN) sigaddset(&signals, SIGHUP);
  ::pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return signals;
}

StopRequest::StopRequest()
    : signals_(block_stop_signals()), taken_(std::make_shared<std::atomic<bool>>()) {
  std::thread(watch_for_second_signal, signals_, taken_).detach();
}

bool StopRequest::is_made() const {
  sigset_t pending;
  ::sigpending(&pending);
  ::sigandset(&pending, &pending, &signals_);
  return ::sigisemptyset(&pending) == 0 || *taken_;
}

}  // namespace gnsspipe::ports
