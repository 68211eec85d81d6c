#include "core/io/background_writer.hpp"

namespace gnsspipe {
namespace {

/// A small output is done before a thread would pay.
constexpr std::uint64_t background_threshold = std::uint64_t{1} << 20;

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

void BackgroundWriter::write(std::string_view text, Output::Buffer& buffer) {
  wait();
  size_ += text.size();
  if (size_ < background_threshold || text.data() != buffer.data()) return file_.write(text);
  if (!thread_.joinable()) {
    held_ = Output::Buffer(buffer.size());
    thread_ = std::thread([this] { work(); });
  }
  {
    const std::scoped_lock lock(mutex_);
    std::swap(held_, buffer);
    pending_ = text;
  }
  changed_.notify_all();
}

void BackgroundWriter::wait() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return pending_.empty(); });
  if (failure_) std::rethrow_exception(failure_);
}

void BackgroundWriter::work() {
  std::unique_lock lock(mutex_);
  for (;;) {
    changed_.wait(lock, [&] { return !pending_.empty() || stopping_; });
    if (stopping_) return;
    const std::string_view text = pending_;
    lock.unlock();
    std::exception_ptr failure;
    try {
      file_.write(text);
    } catch (const std::exception&) {
      failure = std::current_exception();
    }
    lock.lock();
    failure_ = failure;
    pending_ = {};
    changed_.notify_all();
  }
}

}  // namespace gnsspipe
