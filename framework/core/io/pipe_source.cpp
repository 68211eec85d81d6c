#include <gnsspipe/input.hpp>

#include <poll.h>
#include <sys/ioctl.h>

#include "core/io/file.hpp"
#include "core/io/source.hpp"

namespace gnsspipe {
namespace {

/// How long output may wait in a buffer, and how soon a request to stop is noticed.
constexpr Duration idle_interval = std::chrono::milliseconds(100);

class PipeSource final : public Source {
 public:
  PipeSource(File file, PipeHooks hooks) : file_(std::move(file)), hooks_(std::move(hooks)) {}

  std::size_t read_some(MutableBytes buffer) override {
    wait(Clock::time_point::max());
    const std::size_t most = std::min(buffer.size(), left_.value_or(buffer.size()));
    const std::size_t count = most == 0 ? 0 : file_.read_some(buffer.first(most));
    if (left_) *left_ -= count;
    if (count == 0) left_ = 0;
    return count;
  }

  bool wait(Clock::time_point deadline) override {
    while (!left_) {
      if (hooks_.should_stop && hooks_.should_stop()) {
        left_ = bytes_waiting();
      } else if (file_.poll(POLLIN, std::min(deadline, next_idle_) - Clock::now()) != 0) {
        break;
      } else if (Clock::now() >= deadline) {
        return false;
      } else {
        if (hooks_.on_idle) hooks_.on_idle();
        next_idle_ = Clock::now() + idle_interval;
      }
    }
    return true;
  }

 private:
  std::size_t bytes_waiting() const {
    int count = 0;
    ::ioctl(file_.descriptor(), FIONREAD, &count);
    return static_cast<std::size_t>(count);
  }

  File file_;
  PipeHooks hooks_;
  Clock::time_point next_idle_ = Clock::now();
  std::optional<std::size_t> left_;  ///< Known once the input is to end.
};

}  // namespace

std::unique_ptr<Source> watch_pipe(File file, PipeHooks hooks) {
  return std::make_unique<PipeSource>(std::move(file), std::move(hooks));
}

}  // namespace gnsspipe
