#include "framer.hpp"

#include <gnsspipe/text.hpp>

#include "yuma.hpp"

namespace almanac {
namespace {

/// Several times what an entry of either kind takes.
constexpr std::size_t max_entry_size = 4096;
constexpr std::size_t least_entry_size = 64;

/// From a banner or an id to the week, or up to the next entry if this one is cut short.
Scan scan_yuma(std::string_view text, bool at_end) {
  const bool is_all = at_end || text.size() > max_entry_size;
  text = text.substr(0, max_entry_size);
  std::size_t size = 0;
  bool has_id = false;
  // The decoder would name what is missing, but too slowly for a file of millions of scraps.
  const auto entry = [&](std::size_t end) {
    return has_id && end < least_entry_size ? Scan::damage(end, "entry cut short")
                                            : Scan::frame(end, yuma_entry);
  };
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of("\r\n\x1A", start), text.size());
    if (end == text.size() && !is_all) break;
    const std::string_view line = trim(text.substr(start, end - start));
    const YumaLine kind = classify_yuma(line);
    if (size != 0 && (kind == YumaLine::banner || (kind == YumaLine::id && has_id)))
      return entry(size);
    if (kind == YumaLine::week) return entry(end);
    has_id = has_id || kind == YumaLine::id;
    if (!line.empty()) size = end;
    start = end + 1;
  }
  return is_all ? entry(size) : Scan::more();
}

struct Element {
  std::string_view start;
  std::string_view end;
  std::optional<FrameType> type;  ///< Filler has none.
};

constexpr std::array<Element, 3> elements{{{"<svAlmanac", "</svAlmanac>", xml_entry},
                                           {"<issueDate", "</issueDate>", xml_issue_date},
                                           {"<!--", "-->", {}}}};
constexpr std::string_view end_of_document = "</signalData>";

Scan scan_element(const Element& element, std::string_view text, bool at_end) {
  const std::string_view window = text.substr(0, max_entry_size);
  const std::size_t next = element.type ? window.find(element.start, 1) : std::string_view::npos;
  if (const std::size_t end = window.substr(0, next).find(element.end);
      end != std::string_view::npos) {
    const std::size_t size = end + element.end.size();
    return element.type ? Scan::frame(size, *element.type) : Scan::filler(size);
  }
  if (next != std::string_view::npos) return Scan::damage(next, "element without its end tag");
  if (window.size() < max_entry_size && !at_end) return Scan::more();
  return Scan::damage(window.size(), "element cut short, or too long");
}

}  // namespace

Scan AlmanacFramer::scan(Bytes input, bool at_end) {
  const std::string_view text = as_text(input);
  if (!in_long_line_) {
    if (in_xml_ || text[0] == '<') return scan_xml(text, at_end);
    if (text[0] == ' ' || text[0] == '\t') return Scan::filler(1);
  }
  const Scan line = lines_.scan(input, at_end);
  in_long_line_ = line.result == Scan::Result::damage;
  if (line.result != Scan::Result::frame) return line;
  const YumaLine kind = classify_yuma(trim(text.substr(0, line.size)));
  return kind == YumaLine::banner || kind == YumaLine::id ? scan_yuma(text, at_end) : line;
}

Scan AlmanacFramer::scan_xml(std::string_view text, bool at_end) {
  in_xml_ = true;
  if (text[0] == '<' && text.size() < end_of_document.size() && !at_end) return Scan::more();
  for (const Element& element : elements) {
    if (text.starts_with(element.start)) return scan_element(element, text, at_end);
  }
  if (text.starts_with(end_of_document)) {
    in_xml_ = false;
    return Scan::filler(end_of_document.size());
  }
  if (text.starts_with(elements[0].end))
    return Scan::damage(elements[0].end.size(), "element without its start tag");
  return Scan::filler(std::min(text.find('<', 1), text.size()));
}

}  // namespace almanac
