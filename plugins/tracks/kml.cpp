#include <gnsspipe/escape.hpp>

#include "read_back.hpp"
#include "track_sink.hpp"

namespace tracks {
namespace {

constexpr std::string_view kml_start = R"(<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">
<Document>
)";

// Colours are alpha, blue, green, red. The icons are the viewer's own, so nothing is fetched.
constexpr std::string_view kml_styles =
    R"(<Style id="track"><IconStyle><scale>0.6</scale></IconStyle><LabelStyle><scale>0</scale></LabelStyle><LineStyle><color>ffe06b1f</color><width>4</width></LineStyle></Style>
<Style id="start"><IconStyle><color>ff44bb22</color></IconStyle></Style>
<Style id="end"><IconStyle><color>ff3333dd</color></IconStyle></Style>
<Style id="poi"><IconStyle><color>ff00ccff</color></IconStyle></Style>
<Style id="note"><IconStyle><scale>0.6</scale></IconStyle><LabelStyle><scale>0</scale></LabelStyle></Style>
)";

void write_coordinates(Output& out, const Fix& fix, char separator) {
  out << degrees(fix.position->longitude) << separator << degrees(fix.position->latitude);
  if (const auto height = height_of(fix)) out << separator << metres(*height);
}

/// A viewer shows a description as HTML, so text is escaped for that, and then for XML.
void write_description(Output& out, std::string_view text) {
  StringOutput html;
  html << XmlText{text};
  out << "<description>" << XmlText{html.text()} << "</description>";
}

class KmlSink final : public TrackSink {
 public:
  KmlSink(const Setup& setup, Output& out)
      : TrackSink(setup),
        out_(out),
        with_times_(setup.options.flag("times")),
        altitude_mode_(setup.options.text("altitude") == "absolute"
                           ? "<altitudeMode>absolute</altitudeMode>"
                           : "") {}

 private:
  void begin_segment(const Fix& first) override {
    if (segment_number() == 1) {
      out_ << kml_start << "<name>" << XmlText{input_name()} << "</name>\n"
           << kml_styles << "<Folder><name>Tracks</name>\n";
    }
    timed_ = with_times_ && first.time;
    points_ = 0;
    out_ << "<Placemark><name>Track " << segment_number() << "</name><styleUrl>#track</styleUrl>\n";
    if (timed_) {
      out_ << "<gx:Track>" << altitude_mode_ << '\n';
    } else {
      out_ << "<LineString><tessellate>1</tessellate>" << altitude_mode_ << "<coordinates>\n";
    }
  }

  void add_point(const Fix& fix) override {
    ++points_;
    if (timed_) {
      // KML wants all of a track's times before its first position.
      out_ << "<when>" << *fix.time << "</when>\n";
      write_coordinates(positions_ << "<gx:coord>", fix, ' ');
      positions_ << "</gx:coord>\n";
    } else {
      write_coordinates(out_, fix, ',');
      out_ << '\n';
    }
  }

  void end_segment(const Fix& last) override {
    if (!timed_ && points_ == 1) add_point(last);  // A LineString needs two points.
    positions_.move_to(out_);
    out_ << (timed_ ? "</gx:Track>" : "</coordinates></LineString>") << "</Placemark>\n";
  }

  void add_mark(const Fix& fix, std::string_view name) override {
    write_placemark(marks_, fix, name, fix.poi ? "poi" : "note");
  }

  void end_document(const Fix& first, const Fix& last) override {
    out_ << "</Folder>\n<Folder><name>Places</name>\n";
    write_placemark(out_, first, "Start", "start");
    marks_.move_to(out_);
    write_placemark(out_, last, "End", "end");
    out_ << "</Folder>\n</Document>\n</kml>\n";
  }

  void write_placemark(Output& out, const Fix& fix, std::string_view name,
                       std::string_view style) const {
    out << "<Placemark><name>" << name << "</name>";
    if (!fix.text.empty() && style != "start") write_description(out, fix.text);
    if (fix.time) out << "<TimeStamp><when>" << *fix.time << "</when></TimeStamp>";
    out << "<styleUrl>#" << style << "</styleUrl><Point>" << altitude_mode_ << "<coordinates>";
    write_coordinates(out, fix, ',');
    out << "</coordinates></Point></Placemark>\n";
  }

  Output& out_;
  bool with_times_;
  std::string_view altitude_mode_;
  bool timed_{};
  std::uint64_t points_{};
  Spool positions_;
  Spool marks_;
};

}  // namespace

SinkType kml_sink() {
  return {.name = "kml",
          .summary = "KML for Google Earth: a line with times, and its start, end and POIs",
          .extensions = {".kml"},
          .kinds = {Kind::fix},
          .options = track_options(
              {flag_option(
                   "times",
                   "Write a gx:Track with times. If false, a LineString, which more viewers show.",
                   true),
               {.name = "altitude",
                .type = OptionType::choice,
                .fallback = "ground",
                .help = "Whether a viewer draws the line on the ground, or at its heights.",
                .choices = {"ground", "absolute"}}}),
          .make = make<KmlSink>,
          .read_back = read_back_kml};
}

}  // namespace tracks
