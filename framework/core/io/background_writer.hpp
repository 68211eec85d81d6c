#pragma once

#include <gnsspipe/output.hpp>

#include <condition_variable>
#include <mutex>
#include <thread>

#include "core/io/file.hpp"

namespace gnsspipe {

/// Writes a large output on a thread of its own, since storing text takes the system a good part
/// of the time that making it takes us. A failure is thrown by a later call.
class BackgroundWriter {
 public:
  explicit BackgroundWriter(const File& file) : file_(file) {}
  BackgroundWriter(const BackgroundWriter&) = delete;
  BackgroundWriter& operator=(const BackgroundWriter&) = delete;
  ~BackgroundWriter();

  /// If the text starts the buffer, that is kept while it is written, and traded for a spare one.
  void write(std::string_view text, Output::Buffer& buffer);
  /// Returns once all is written.
  void wait();

 private:
  void work();

  const File& file_;
  std::uint64_t size_{};
  std::mutex mutex_;
  std::condition_variable changed_;
  Output::Buffer held_;
  std::string_view pending_;  ///< In `held_`. Empty once it is written.
  bool stopping_{};
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace gnsspipe
