#include <gnsspipe/line_framer.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include "nav_body.hpp"

namespace rinex {
namespace {

constexpr std::string_view first_label = "RINEX VERSION / TYPE";

int probe_rinex(Bytes head) {
  return as_text(head).substr(0, 1024).find(first_label) != std::string_view::npos ? score::certain
                                                                                   : score::none;
}

/// Version 2 has a file type for each system; later ones have `N`, and records that name theirs.
std::optional<System> system_of(char file_type, char system) {
  switch (file_type) {
    case 'N': return parse_system(system).value_or(System::gps);
    case 'G': return System::glonass;
    case 'H': return System::sbas;
    case 'E':
    case 'L': return System::galileo;
    case 'J': return System::qzss;
    default: return {};
  }
}

class NavigationDecoder final : public RecordDecoder {
 public:
  void decode(const Frame& frame, DecoderOutput& out) override {
    const std::string_view line = as_text(frame.bytes);
    const std::string_view label = trim(columns(line, label_column));
    // Files may be joined end to end, and letters of several bytes push a label to the right.
    if (label.find(first_label) != std::string_view::npos) begin_header(line, out);
    if (part_ == Part::body && !label.ends_with("COMMENT")) return body_.read(frame, out);
    if (out.wants_frames())
      out.annotate(label.empty() ? "text" : to_lower(label), frame.bytes,
                   std::string(trim(columns(line, 0, label_column))));
    if (part_ == Part::header) read_header(label, line, out);
    if (part_ == Part::start && !label.starts_with("CRINEX")) {
      out.damage(fmt::format("expected a line with {} from column 61", first_label));
      part_ = Part::unread;
    }
  }

  void interrupt(DecoderOutput& out) override { body_.close(out); }

  void finish(DecoderOutput& out) override {
    if (part_ == Part::header) out.damage("the header has no END OF HEADER");
    body_.close(out);

    body_.summarize(out);
  }

 private:
  enum class Part { start, header, body, unread };

  void begin_header(std::string_view line, DecoderOutput& out) {
    body_.close(out);
    part_ = Part::unread;
    const double version = parse_number(line.substr(0, 20)).value_or(0);
    const auto system = system_of(line[20], line[40]);
    if (line[20] == 'O') {
      out.warn(
          "this is a RINEX observation file, which gnsspipe writes but does not read; it reads "
          "navigation files");
    } else if (!system) {
      out.warn("this RINEX file is no navigation file, and only those are read");
    } else if (version < 2 || version >= 5) {
      out.warn("only RINEX versions 2, 3 and 4 are read");
    } else {
      out.fact("version", fmt::format("{:.2f}", version));
      type_ = {version, *system};
      corrections_ = {};
      part_ = Part::header;
    }
  }

  void read_header(std::string_view label, std::string_view line, DecoderOutput& out) {
    if (!corrections_.read(label, line, type_.system))
      out.damage("unreadable correction in the header");
    if (!trim(line).ends_with("END OF HEADER")) return;
    for (Message& message : corrections_.messages()) out.emit(Record{std::move(message)});
    body_.begin(type_, corrections_);
    part_ = Part::body;
  }

  Part part_ = Part::start;
  FileType type_;
  CorrectionReader corrections_;
  NavigationBody body_;
};

}  // namespace

Format navigation_format() {
  return {.name = "rinex",
          .summary = "RINEX navigation file, versions 2 to 4",
          .main_kind = Kind::ephemeris,
          .text = true,
          .probe = probe_rinex,
          .framer =
              [](const Setup&) {
                return std::make_unique<LineFramer>(LineFramer::Rules{.comment_starts = "#"});
              },
          .decoder = make<NavigationDecoder>};
}

}  // namespace rinex
