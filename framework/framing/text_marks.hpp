#pragma once

#include <gnsspipe/framer.hpp>

namespace gnsspipe {

constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }

/// DOS tools end a text file with it.
inline constexpr char end_of_file_mark = '\x1A';

/// Filler for a UTF-8 byte-order mark, which joined files have in their middle too.
inline std::optional<Scan> scan_byte_order_mark(std::string_view text, bool at_end) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  if (text.starts_with(mark)) return Scan::filler(mark.size());
  if (!at_end && mark.starts_with(text)) return Scan::more();
  return {};
}

}  // namespace gnsspipe
