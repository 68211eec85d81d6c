#pragma once

#include <gnsspipe/bytes.hpp>

#include <memory>

namespace gnsspipe {

class Source;

/// A file or pipe, read in pieces. It undoes gzip, and turns UTF-16 text into UTF-8.
class Input {
 public:
  /// `-` is standard input. Throws Error if the file cannot be read.
  explicit Input(const std::string& path);
  /// The bytes must outlive the Input.
  Input(std::string name, Bytes bytes);
  Input(Input&& other) noexcept;
  Input& operator=(Input&& other) noexcept;
  ~Input();

  const std::string& name() const { return name_; }
  /// The start of the content, for probes. Once reading has begun, as much of it as was read.
  Bytes head();
  /// The next piece, which lasts until the next call. Empty at the end.
  Bytes read();
  /// All the rest. It stops early once it has more than `limit` bytes. Throws Error for a fault.
  ByteBuffer read_all(std::size_t limit);

  /// Why the content ended early, if its compression is damaged.
  std::optional<std::string> fault() const;
  /// From 0 to 1. Absent for a pipe.
  std::optional<double> progress() const;

 private:
  std::string name_;
  std::unique_ptr<Source> source_;
  ByteBuffer head_;
  ByteBuffer piece_;
  bool reading_{};
};

}  // namespace gnsspipe
