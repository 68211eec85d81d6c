#include "read_back.hpp"

#include <gnsspipe/text.hpp>

#include <algorithm>

namespace csv {

using namespace gnsspipe;

namespace {

using Row = std::vector<std::string>;

/// Takes a row from the front of the text. There is none if its line does not end.
std::optional<Row> take_row(std::string_view& text) {
  Row row(1);
  bool is_quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_quoted && text.substr(at, 2) == "\"\"") {
      row.back() += text[at++];
    } else if (text[at] == '"') {
      is_quoted = !is_quoted;
    } else if (!is_quoted && text[at] == ',') {
      row.emplace_back();
    } else if (!is_quoted && text[at] == '\n') {
      text.remove_prefix(at + 1);
      return row;
    } else {
      row.back() += text[at];
    }
  }
  return {};
}

Fix fix_in(const Row& header, const Row& row) {
  const auto cell = [&](std::string_view name) {
    const auto column = std::find(header.begin(), header.end(), name) - header.begin();
    return column < std::ssize(row) ? row[static_cast<std::size_t>(column)] : "";
  };
  const auto latitude = parse_number(cell("latitude"));
  const auto longitude = parse_number(cell("longitude"));
  return {.time = Time::parse(cell("time")),
          .position =
              latitude && longitude ? std::optional(LatLon{*latitude, *longitude}) : std::nullopt,
          .height_ellipsoid = parse_number(cell("height_ellipsoid_m")),
          .height_msl = parse_number(cell("height_msl_m")),
          .speed = parse_number(cell("speed_mps")),
          .poi = cell("poi") == "1",
          .text = cell("text")};
}

}  // namespace

std::vector<Record> read_back(std::string_view text) {
  const Row header = take_row(text).value_or(Row());
  if (std::count(header.begin(), header.end(), "latitude") == 0) return {};
  std::vector<Record> fixes;
  while (const std::optional<Row> row = take_row(text)) fixes.push_back({fix_in(header, *row)});
  return fixes;
}

}  // namespace csv
