#pragma once

#include <gnsspipe/bytes.hpp>

#include <memory>

namespace gnsspipe {

/// A stream of bytes. Decompression and transcoding are sources that wrap another.
class Source {
 public:
  virtual ~Source() = default;

  /// Returns 0 only at the end.
  virtual std::size_t read_some(MutableBytes buffer) = 0;
  virtual std::optional<std::string> fault() const { return {}; }
  virtual std::optional<double> progress() const { return {}; }
};

class FilterSource : public Source {
 public:
  explicit FilterSource(std::unique_ptr<Source> inner) : inner_(std::move(inner)) {}

  std::optional<std::string> fault() const override { return inner_->fault(); }
  std::optional<double> progress() const override { return inner_->progress(); }

 protected:
  Source& inner() { return *inner_; }

 private:
  std::unique_ptr<Source> inner_;
};

/// Moves what fits from the front of `from` into the buffer.
std::size_t take_some(Bytes& from, MutableBytes buffer);

bool is_gzip(Bytes head);
std::unique_ptr<Source> gunzip(std::unique_ptr<Source> source);

enum class Utf16Order { little, big };
/// By its byte-order mark, or else by a start that is all ASCII.
std::optional<Utf16Order> find_utf16(Bytes head);
std::unique_ptr<Source> transcode_utf16(std::unique_ptr<Source> source, Utf16Order order);

}  // namespace gnsspipe
