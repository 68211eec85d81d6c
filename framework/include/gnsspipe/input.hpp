#pragma once

#include <gnsspipe/bytes.hpp>
#include <gnsspipe/time.hpp>

#include <functional>
#include <memory>

namespace gnsspipe {

class Source;

/// What to do while an Input waits for a pipe, or for anything else that is no regular file.
struct PipeHooks {
  /// Called up to ten times a second while there is nothing to read.
  std::function<void()> on_idle{};
  /// Once it returns true, the input ends with the bytes that the pipe then holds.
  std::function<bool()> should_stop{};
};

/// A file or pipe, read in pieces. It undoes gzip, and turns UTF-16 text into UTF-8.
class Input {
 public:
  /// `-` is standard input. Throws Error if the file cannot be read.
  explicit Input(const std::string& path);
  Input(const std::string& path, PipeHooks hooks);
  /// The bytes must outlive the Input.
  Input(std::string name, Bytes bytes);
  Input(Input&& other) noexcept;
  Input& operator=(Input&& other) noexcept;
  ~Input();

  const std::string& name() const { return name_; }
  /// The start of the content, for probes. Once reading has begun, as much of it as was read.
  Bytes head();
  /// Before reading begins: waits that long at most for more of the head. Returns the part that
  /// has come, or nothing if `head` need not wait any more.
  std::optional<Bytes> partial_head(Duration patience);
  /// Before reading begins: the first `size` bytes, or all if there are fewer. They stay in memory.
  Bytes look_ahead(std::size_t size);
  /// The next piece, which lasts until the next call. Empty at the end.
  Bytes read();
  /// All the rest. It stops early once it has more than `limit` bytes. Throws Error for a fault.
  ByteBuffer read_all(std::size_t limit);

  /// Why the content ended early, if its compression is damaged.
  std::optional<std::string> fault() const;
  /// From 0 to 1. Absent for a pipe.
  std::optional<double> progress() const;

 private:
  /// Returns whether the head is complete by the deadline.
  bool fill_head(std::size_t size, std::chrono::steady_clock::time_point deadline);
  Bytes read_piece(std::size_t most);

  std::string name_;
  std::unique_ptr<Source> source_;
  ByteBuffer head_;
  ByteBuffer piece_;
  std::size_t last_piece_size_{};
  bool reading_{};
};

}  // namespace gnsspipe
