#pragma once

// The almanac of the European GNSS Service Centre. These throw ValueError for a damaged element.

#include "almanac.hpp"

namespace almanac {

Time decode_issue_date(std::string_view element, DecoderOutput& out);
/// The week has only two bits, and is taken as the nearest to `issued`.
void decode_galileo(std::string_view element, Time issued, DecoderOutput& out);

}  // namespace almanac
