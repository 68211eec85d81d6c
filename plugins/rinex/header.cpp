#include "header.hpp"

#include <gnsspipe/text.hpp>
#include <gnsspipe/version.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace rinex {

void write_header_line(Output& out, std::string_view content, std::string_view label) {
  out << fmt::format("{:60.60}{:20}\n", content, label);
}

std::string header_field(const Options& options, std::string_view name, std::size_t width) {
  std::string text = options.text(name).value_or("");
  const auto is_printable = [](char c) { return c >= ' ' && c <= '~'; };
  if (text.size() > width || !std::all_of(text.begin(), text.end(), is_printable)) {
    throw UsageError(
        fmt::format("option '{}' takes at most {} printable ASCII characters", name, width));
  }
  text.resize(width, ' ');
  return text;
}

OptionTable Preamble::options(const OptionTable& more) {
  OptionTable table{{.name = "run_by", .help = "Who made the file"},
                    {.name = "comment", .help = "A comment line for the header"}};
  table.insert(table.begin(), more.begin(), more.end());
  return table;
}

Preamble::Preamble(const Setup& setup)
    : created_(setup.reference.now),
      run_by_(header_field(setup.options, "run_by", 20)),
      comment_(header_field(setup.options, "comment", label_column)) {}

void Preamble::write(Output& out, std::string_view file_type) const {
  const auto system = parse_system(system_.value_or('M'));
  write_header_line(out,
                    fmt::format("{:>9}{:11}{:20}{}: {}", "3.04", "", file_type,
                                system_.value_or('M'), system ? to_string(*system) : "Mixed"),
                    "RINEX VERSION / TYPE");
  const Calendar date = created_.calendar();
  write_header_line(
      out,
      fmt::format("gnsspipe {:11.11}{}{:04}{:02}{:02} {:02}{:02}{:02} UTC", version(), run_by_,
                  date.year, date.month, date.day, date.hour, date.minute, date.second),
      "PGM / RUN BY / DATE");
  if (!trim(comment_).empty()) write_header_line(out, comment_, "COMMENT");
}

}  // namespace rinex
