#pragma once

#include <algorithm>

#include "header.hpp"

namespace novatel {

/// A log in binary, whichever form it came in, so that one decoder serves every form.
struct Log {
  const LogType* type{};  ///< Null if nothing decodes it. Else the body suits its layout.
  std::string name{};
  bool is_text{};
  Header header{};
  Bytes body{};

  /// Adds what the encoder needs to write a record in this log again.
  void save(Attributes& vendor) const;
};

/// Opens a frame that LogFramer found. The body lies in the frame or, for text, in `buffer`.
/// Throws ValueError, with the cause, if a known log is malformed.
Log open_log(Bytes frame, ByteBuffer& buffer);

/// Shows the frame's header and checksum, if the sink wants that.
void dissect_frame(Bytes frame, const Log& log, DecoderOutput& out);

/// Reads fields by name, for the logs that are too rare to look their fields up once.
class BodyView {
 public:
  BodyView(const Layout& layout, Bytes bytes) : layout_(layout), bytes_(bytes) {}

  bool has(std::string_view name) const { return layout_.find(name) != nullptr; }
  double operator[](std::string_view name) const { return layout_[name].value(bytes_); }
  /// Of an integer field, which 31 bits hold in any sound log.
  int whole(std::string_view name) const {
    return static_cast<int>(std::min<double>((*this)[name], std::numeric_limits<int>::max()));
  }
  /// Whether every real field holds a number.
  bool is_finite() const;

 private:
  const Layout& layout_;
  Bytes bytes_;
};

/// The reverse. Throws ValueError for a value that does not fit.
class BodyBuilder {
 public:
  explicit BodyBuilder(const Layout& layout) : layout_(layout), bytes_(layout.blank()) {}

  const Layout& layout() const { return layout_; }
  bool has(std::string_view name) const { return layout_.find(name) != nullptr; }
  void set(std::string_view name, double value) { layout_[name].require_value(bytes_, value); }
  ByteBuffer& bytes() { return bytes_; }
  BodyView view() const { return {layout_, bytes_}; }

 private:
  const Layout& layout_;
  ByteBuffer bytes_;
};

}  // namespace novatel
