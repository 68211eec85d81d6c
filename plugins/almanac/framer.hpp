#pragma once

#include <gnsspipe/line_framer.hpp>

#include "almanac.hpp"

namespace almanac {

enum FrameType { plain_line, yuma_entry, xml_issue_date, xml_entry };

/// Frames a YUMA entry or an XML element whole, and anything else by the line.
class AlmanacFramer final : public Framer {
 public:
  Scan scan(Bytes input, bool at_end) override;

 private:
  Scan scan_xml(std::string_view text, bool at_end);

  LineFramer lines_{{.max_length = 256, .comment_starts = "#"}};
  bool in_long_line_{};
  bool in_xml_{};
};

}  // namespace almanac
