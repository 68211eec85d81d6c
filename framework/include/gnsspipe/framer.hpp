#pragma once

#include <gnsspipe/bytes.hpp>
#include <gnsspipe/diagnostics.hpp>

namespace gnsspipe {

/// What a Framer found at the start of its input.
struct Scan {
  enum class Result { more, frame, filler, damage };

  Result result = Result::more;
  std::size_t size{};
  int type{};                ///< Tells the decoder which sort of frame it is.
  std::string_view cause{};  ///< Must stay valid until the next scan.

  /// It takes more bytes to tell.
  static constexpr Scan more() { return {}; }
  static constexpr Scan frame(std::size_t size, int type = 0) {
    return {Result::frame, size, type};
  }
  /// Bytes that are normal but hold nothing: padding, prompts, comments.
  static constexpr Scan filler(std::size_t size) { return {Result::filler, size}; }
  /// Filler in which no other format may look for text frames.
  static constexpr Scan comment(std::size_t size) { return {Result::filler, size, comment_type}; }
  /// Without a cause, it extends the damage just before it.
  static constexpr Scan damage(std::size_t size, std::string_view cause = {}) {
    return {Result::damage, size, 0, cause};
  }

  constexpr bool is_comment() const { return result == Result::filler && type == comment_type; }

 private:
  static constexpr int comment_type = 1;
};

/// Filler for a UTF-8 byte-order mark, which joined files have in their middle too. Nothing if the
/// text does not start with one.
std::optional<Scan> scan_byte_order_mark(std::string_view text, bool at_end);

/// A framer that still asks for more when it sees this many bytes loses them as damage.
inline constexpr std::size_t max_frame_size = std::size_t{1} << 20;

/// The damage that takes the place of a call for more bytes, when no more can come or be kept.
Scan give_up_waiting(std::size_t available);

/// Finds frames. The framework does the buffering, and so accounts for every byte.
class Framer {
 public:
  virtual ~Framer() = default;

  /// Classifies the first bytes of `input`, which is never empty. The next call begins after
  /// them, or at the same place with more bytes. The answer may not depend on how many bytes
  /// happened to arrive, except that filler and damage may be handed over in several parts.
  /// `at_end` says that no more will come; asking for more then means "cut short".
  virtual Scan scan(Bytes input, bool at_end) = 0;

  /// Every frame starts with one of these. A framer that names some can share a stream: other
  /// formats get the sound frames that lie in its filler and damage.
  virtual std::vector<std::string> sync_patterns() const { return {}; }
  /// Other formats have taken the last `skipped` bytes, so the next scan starts afresh.
  virtual void resync(std::uint64_t /*skipped*/) {}
};

/// A frame, or a stretch of filler or damage. Its bytes last only as long as the call.
struct Frame {
  Bytes bytes{};
  Place place{};
  int type{};
  Scan::Result result = Scan::Result::frame;
  std::string_view cause{};
};

/// Drives a Framer over bytes that arrive in pieces of any size.
class FrameStream {
 public:
  explicit FrameStream(Framer& framer, bool count_lines = false)
      : framer_(framer), place_{0, count_lines ? 1U : 0U} {}

  /// Calls `take(const Frame&)` for all that can be told so far.
  void feed(Bytes bytes, auto&& take) {
    if (pending_.empty()) {
      append(pending_, bytes.subspan(drain(bytes, false, take)));
    } else {
      append(pending_, bytes);
      const std::size_t used = drain(pending_, false, take);
      pending_.erase(pending_.begin(), pending_.begin() + static_cast<std::ptrdiff_t>(used));
    }
  }

  void finish(auto&& take) {
    drain(pending_, true, take);
    pending_.clear();
  }

  /// Where the next frame starts.
  Place place() const { return place_; }

 private:
  std::size_t drain(Bytes input, bool at_end, auto& take) {
    Bytes rest = input;
    while (!rest.empty()) {
      Scan scan = framer_.scan(rest, at_end);
      if (scan.result == Scan::Result::more) {
        if (!at_end && rest.size() < max_frame_size) break;
        scan = give_up_waiting(rest.size());
      }
      if (scan.size == 0 || scan.size > rest.size()) throw_bad_size(scan.size, rest.size());
      const Frame frame{rest.first(scan.size), place_, scan.type, scan.result, scan.cause};
      take(frame);
      place_.offset += scan.size;
      if (place_.line != 0) count_lines(frame.bytes);
      rest = rest.subspan(scan.size);
    }
    return input.size() - rest.size();
  }

  [[noreturn]] static void throw_bad_size(std::size_t size, std::size_t available);
  void count_lines(Bytes bytes);

  Framer& framer_;
  ByteBuffer pending_;
  Place place_;
  bool after_carriage_return_{};
};

/// What a framer makes of a sample. Probes score by it.
struct Census {
  std::size_t frames{};
  std::size_t frame_bytes{};
  std::size_t filler_bytes{};
  std::size_t damaged_bytes{};
};

Census take_census(Framer& framer, Bytes sample);

}  // namespace gnsspipe
