#include "input_view.hpp"

#include <fmt/format.h>

namespace html {
namespace {

constexpr std::size_t max_listed_damage = 20;

void write_table_row(Output& out, std::string_view label, std::string_view text) {
  out << "<tr><td>" << XmlText{label} << "</td><td>" << XmlText{text.substr(0, 400)}
      << "</td></tr>\n";
}

}  // namespace

void InputView::add(const Damage& damage) {
  if (first_damage_.size() < max_listed_damage) first_damage_.push_back(damage);
  const std::uint64_t last = damage.place.offset + std::max<std::uint64_t>(damage.skipped, 1) - 1;
  for (; last / bytes_per_cell_ >= cells; bytes_per_cell_ *= 2) {
    std::bitset<cells> merged;
    for (std::size_t cell = 0; cell < cells; ++cell)
      merged[cell / 2] = merged[cell / 2] || damaged_[cell];
    damaged_ = merged;
  }
  for (auto cell = damage.place.offset / bytes_per_cell_; cell <= last / bytes_per_cell_; ++cell)
    damaged_[cell] = true;
}

void InputView::finish(const InputSummary& summary) {
  summary_ = summary;
  format_ = summary.format->summary;
  for (const ProtocolSummary& protocol : summary.protocols) {
    if (protocol.is_decoded && protocol.format != summary.format)
      format_ += "; " + protocol.format->summary;
  }
}

void InputView::write(Output& out) const {
  begin_section(
      out, summary_.name,
      fmt::format("{}: {} bytes, {}", format_, summary_.bytes, to_string(summary_.records)));
  const Axis x{0, static_cast<double>(std::max<std::uint64_t>(summary_.bytes, 1)), 0,
               chart_width - 2};
  StringOutput sound;
  StringOutput bad;
  add_box(sound, 0, 0, chart_width, 16);
  for (std::size_t cell = 0; cell < cells; ++cell) {
    const auto width = static_cast<double>(bytes_per_cell_);
    if (damaged_[cell])
      add_box(bad, x(static_cast<double>(cell) * width), 0, std::max(x(width) + 0.5, 2.0), 16);
  }
  begin_chart(out, 18, "Where the file is damaged");
  draw_path(out, "sound", sound);
  draw_path(out, "bad", bad);
  end_chart(out);
  out << "<table>\n";
  for (const auto& [label, text] : summary_.facts) write_table_row(out, label, text);
  write_table_row(out, "damage",
                  summary_.damaged_places == 0
                      ? "none"
                      : fmt::format("in red: {} in all, {} bytes skipped", summary_.damaged_places,
                                    summary_.damaged_bytes));
  for (const Damage& damage : first_damage_)
    write_table_row(out, to_string(damage.place), damage.cause);
  out << "</table>\n";
  end_section(out);
}

}  // namespace html
