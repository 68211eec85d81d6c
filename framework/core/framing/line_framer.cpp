#include <gnsspipe/line_framer.hpp>
#include <gnsspipe/text.hpp>

#include <algorithm>

namespace gnsspipe {

Scan LineFramer::scan(Bytes input, bool at_end) {
  const std::string_view text = as_text(input);
  const auto ends_line = [](char c) { return is_line_end(c) || c == end_of_file_mark; };
  if (ends_line(text[0])) {
    in_long_line_ = false;
    return Scan::filler(1);
  }
  if (const auto mark = scan_byte_order_mark(text, at_end); mark && !in_long_line_) return *mark;

  const auto length = static_cast<std::size_t>(
      std::find_if(text.begin() + searched_, text.end(), ends_line) - text.begin());
  searched_ = 0;
  if (in_long_line_) return Scan::damage(length);
  if (length > rules_.max_length) {
    in_long_line_ = true;
    return Scan::damage(length, "line too long");
  }
  if (length == text.size() && !at_end) {
    searched_ = length;
    return Scan::more();
  }
  const std::string_view content = trim(text.substr(0, length));
  const bool is_filler = content.empty()
                             ? !rules_.keep_blank
                             : rules_.comment_starts.find(content[0]) != std::string_view::npos;
  return is_filler ? Scan::filler(length) : Scan::frame(length);
}

}  // namespace gnsspipe
