#include "io/background_writer.hpp"

namespace gnsspipe {
namespace {

/// A small output is done before a thread would pay.
constexpr std::uint64_t background_threshold = std::uint64_t{1} << 20;
constexpr std::size_t max_queued = std::size_t{1} << 20;

}  // namespace

BackgroundWriter::~BackgroundWriter() {
  if (!thread_.joinable()) return;
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_all();
  thread_.join();
}

void BackgroundWriter::write(std::string_view text) {
  size_ += text.size();
  if (size_ < background_threshold) return file_.write(text);
  if (!thread_.joinable()) thread_ = std::thread([this] { work(); });
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return queued_.size() < max_queued || failure_; });
  if (failure_) std::rethrow_exception(failure_);
  queued_ += text;
  lock.unlock();
  changed_.notify_all();
}

void BackgroundWriter::wait() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return (queued_.empty() && !busy_) || failure_; });
  if (failure_) std::rethrow_exception(failure_);
}

void BackgroundWriter::work() {
  std::string text;
  std::unique_lock lock(mutex_);
  while (!failure_) {
    changed_.wait(lock, [&] { return !queued_.empty() || stopping_; });
    if (stopping_) return;
    text.clear();
    text.swap(queued_);
    busy_ = true;
    lock.unlock();
    changed_.notify_all();
    std::exception_ptr failure;
    try {
      file_.write(text);
    } catch (const std::exception&) {
      failure = std::current_exception();
    }
    lock.lock();
    failure_ = failure;
    busy_ = false;
    changed_.notify_all();
  }
}

}  // namespace gnsspipe
