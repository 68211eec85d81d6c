#include <gnsspipe/escape.hpp>
#include <gnsspipe/record_fields.hpp>
#include <gnsspipe/registry.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <cstdlib>

#include "rows.hpp"

namespace tree {
namespace {

constexpr std::size_t record_line_width = 110;

bool wants_colour(const Setup& setup, const Output& out) {
  const auto choice = setup.options.text("color");
  if (choice != "auto") return choice == "always";
  const char* no_colour = std::getenv("NO_COLOR");
  return out.is_terminal() && (no_colour == nullptr || *no_colour == '\0');
}

class TreeSink final : public Sink {
 public:
  TreeSink(const Setup& setup, Output& out) : out_(out), coloured_(wants_colour(setup, out)) {}

  Detail detail() const override { return Detail::frames; }

  void begin_input(const InputSummary& input) override {
    is_text_ = input.format->text;
    write_line(Style::heading, fmt::format("{}, as {}", input.name, input.format->name));
    write_line(Style::faint, fmt::format("{:<8}  {:<23}  {:<26} {:<12} {:<18} value", "offset",
                                         "bytes", "field", "bits", "raw"));
  }

  void write_frame(const DissectedFrame& dissected) override {
    const Frame& frame = dissected.frame;
    std::vector<Row> rows;
    if (frame.result == Scan::Result::frame) {
      write_heading(Style::heading, "frame", frame, dissected.protocol);
      rows = rows_of_frame(dissected);
    } else if (frame.result == Scan::Result::damage) {
      write_heading(Style::damage, fmt::format("DAMAGED ({})", frame.cause), frame);
      add_byte_rows(rows, frame.place.offset, frame.bytes, "(damaged)", Style::damage);
    } else if (!is_text_ || !trim(as_text(frame.bytes)).empty()) {
      write_heading(Style::faint, "filler", frame);
      add_byte_rows(rows, frame.place.offset, frame.bytes, "(filler)", Style::faint);
    }
    for (const Row& row : rows) write_row(row);
    for (const Record& record : dissected.records) write(record);
    write_losses();
  }

  void write(const Record& record) override {
    std::string line = fmt::format("{:8}  => {}", "", to_string(record.kind()));
    for (const auto& [name, value] : flatten(record)) {
      if (line.size() > record_line_width) {
        line += " ...";
        break;
      }
      line += fmt::format(" {}={}", name, to_string(value).substr(0, 40));
    }
    write_line(Style::plain, line);
  }

  /// What a framer skips is shown as bytes; this is for what a decoder finds wrong.
  void damage(const Damage& damage) override {
    const bool is_shown =
        damage.skipped != 0 && damage.place.offset + damage.skipped == damage_end_;
    if (!is_shown && losses_.size() < 100) losses_.push_back(damage.cause);
  }
  void end_input(const InputSummary& /*input*/) override { write_losses(); }

 private:
  void write_heading(Style style, std::string_view title, const Frame& frame,
                     const Format* protocol = nullptr) {
    if (frame.result == Scan::Result::damage) damage_end_ = frame.place.offset + frame.bytes.size();
    out_ << '\n';
    write_line(style, fmt::format("{:>8}  {}, {} bytes{}{}", frame.place.offset, title,
                                  frame.bytes.size(), is_text_ ? ", " + to_string(frame.place) : "",
                                  protocol != nullptr ? ", " + protocol->name : ""));
  }

  void write_losses() {
    for (const std::string& cause : losses_)
      write_line(Style::damage, fmt::format("{:8}  DAMAGED ({})", "", cause));
    losses_.clear();
  }

  void write_row(const Row& row) {
    write_line(row.style, fmt::format("{:>8}  {:<23}  {:<26} {:<12} {:<18} {}",
                                      row.offset ? std::to_string(*row.offset) : "", row.hex,
                                      row.name, row.bits, row.raw, row.value));
  }

  void write_line(Style style, std::string_view text) {
    constexpr std::array<std::string_view, 5> colours{"", "\x1b[1;36m", "\x1b[2m", "\x1b[33m",
                                                      "\x1b[1;31m"};
    const std::string_view colour = coloured_ ? colours.at(static_cast<std::size_t>(style)) : "";
    out_ << colour << TerminalText{text.substr(0, text.find_last_not_of(' ') + 1)}
         << (colour.empty() ? "\n" : "\x1b[0m\n");
  }

  Output& out_;
  bool coloured_;
  bool is_text_{};

  std::optional<std::uint64_t> damage_end_;
  std::vector<std::string> losses_;
};

}  // namespace
}  // namespace tree

void register_tree(gnsspipe::Registry& registry) {
  using namespace tree;
  registry.add_sink(
      {.name = "tree",
       .summary = "Every frame taken apart: offset, bytes, and each field's bits and value",
       .extensions = {".tree"},
       .kinds = Kinds::all(),
       .is_overview = true,
       .options = {{.name = "color",
                    .type = OptionType::choice,
                    .fallback = "auto",
                    .help = "auto colours a terminal, unless NO_COLOR is set.",
                    .choices = {"auto", "always", "never"}}},
       .make = make<TreeSink>});
}
