#pragma once

#include <gnsspipe/framer.hpp>

namespace gnsspipe {

/// Frames text: one frame a line, ended by LF, CR or CR LF, or by the end of the input.
/// The frame does not hold the line's end. Line ends, blank lines, comment lines, byte-order
/// marks and a DOS end-of-file mark are filler, and a line that is too long is damage.
class LineFramer : public Framer {
 public:
  struct Rules {
    std::size_t max_length = 4096;
    std::string_view comment_starts{};  ///< Characters that begin a comment line.
    bool keep_blank{};                  ///< Lines of spaces are frames; empty ones never are.
  };

  LineFramer() = default;
  explicit LineFramer(const Rules& rules) : rules_(rules) {}

  Scan scan(Bytes input, bool at_end) override;

 private:
  Rules rules_;
  std::size_t searched_{};
  bool in_long_line_{};
};

}  // namespace gnsspipe
