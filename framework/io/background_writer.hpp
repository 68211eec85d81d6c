#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "io/file.hpp"

namespace gnsspipe {

/// Writes a large output on a thread of its own, since the system takes about as long to store
/// text as we take to make it. A failure is thrown by a later call.
class BackgroundWriter {
 public:
  explicit BackgroundWriter(const File& file) : file_(file) {}
  BackgroundWriter(const BackgroundWriter&) = delete;
  BackgroundWriter& operator=(const BackgroundWriter&) = delete;
  ~BackgroundWriter();

  void write(std::string_view text);
  /// Returns once all is written.
  void wait();

 private:
  void work();

  const File& file_;
  std::uint64_t size_{};
  std::mutex mutex_;
  std::condition_variable changed_;
  std::string queued_;
  bool busy_{};
  bool stopping_{};
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace gnsspipe
