#include <gnsspipe/escape.hpp>

#include "read_back.hpp"
#include "track_sink.hpp"

namespace tracks {
namespace {

constexpr std::string_view gpx_start = R"(<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="gnsspipe" xmlns="http://www.topografix.com/GPX/1/1" xmlns:gpxtpx="http://www.garmin.com/xmlschemas/TrackPointExtension/v2">
)";

void write_number(Output& out, std::string_view tag, std::optional<double> value, int decimals) {
  if (!value || !std::isfinite(*value)) return;
  out << '<' << tag << '>' << Fixed{*value, decimals} << "</" << tag << '>';
}

/// From the attributes of a point to its time.
void write_place(Output& out, const Fix& fix) {
  // In GPX a longitude is below 180.
  const double longitude = fix.position->longitude;
  out << " lat=\"" << degrees(fix.position->latitude) << "\" lon=\""
      << degrees(longitude >= 179.9999999995 ? -180 : longitude) << "\">";
  if (const auto height = height_of(fix)) out << "<ele>" << metres(*height) << "</ele>";
  if (fix.time) out << "<time>" << *fix.time << "</time>";
}

void write_remark(Output& out, const Fix& fix) {
  if (!fix.text.empty()) out << "<desc>" << XmlText{fix.text} << "</desc>";
}

void write_quality(Output& out, const Fix& fix) {
  if (fix.mode == FixMode::two_d) out << "<fix>2d</fix>";
  if (fix.mode == FixMode::three_d) out << "<fix>3d</fix>";
  if (fix.mode == FixMode::differential) out << "<fix>dgps</fix>";
  if (fix.satellites >= 0) out << "<sat>" << *fix.satellites << "</sat>";
  write_number(out, "hdop", fix.hdop, 2);
  write_number(out, "vdop", fix.vdop, 2);
  write_number(out, "pdop", fix.pdop, 2);
}

void write_motion(Output& out, const Fix& fix) {
  if (!fix.speed && !fix.course) return;
  out << "<extensions><gpxtpx:TrackPointExtension>";
  write_number(out, "gpxtpx:speed", fix.speed, 3);
  write_number(out, "gpxtpx:course", fix.course, 2);
  out << "</gpxtpx:TrackPointExtension></extensions>";
}

/// GPX wants all waypoints before the first track, so the track waits in a spool. A live track
/// cannot wait; there a POI is a track point with a name.
class GpxSink final : public TrackSink {
 public:
  GpxSink(const Setup& setup, Output& out)
      : TrackSink(setup),
        out_(out),
        live_(setup.live),
        with_motion_(setup.options.flag("motion")),
        track_(live_ ? out : spool_) {}

 private:
  void begin_segment(const Fix& /*first*/) override {
    const bool is_first = segment_number() == 1;
    if (is_first) out_ << gpx_start;
    if (is_first || track_name_ != input_name()) {
      track_name_ = input_name();
      track_ << (is_first ? "" : "</trk>\n") << "<trk><name>" << XmlText{track_name_}
             << "</name>\n";
    }
    track_ << "<trkseg>\n";
  }

  void add_point(const Fix& fix) override {
    write_place(track_ << "<trkpt", fix);
    if (live_ && fix.poi) track_ << "<name>POI</name>";
    write_remark(track_, fix);
    write_quality(track_, fix);
    if (with_motion_) write_motion(track_, fix);
    track_ << "</trkpt>\n";
  }

  void end_segment(const Fix& /*last*/) override { track_ << "</trkseg>\n"; }

  void add_mark(const Fix& fix, std::string_view name) override {
    if (live_ || !fix.poi) return;
    write_place(out_ << "<wpt", fix);
    write_remark(out_ << "<name>" << name << "</name>", fix);
    out_ << "</wpt>\n";
  }

  void end_document(const Fix& /*first*/, const Fix& /*last*/) override {
    spool_.move_to(out_);
    out_ << "</trk>\n</gpx>\n";
  }

  Output& out_;
  bool live_;
  bool with_motion_;
  Spool spool_;
  Output& track_;
  std::string track_name_;
};

}  // namespace

SinkType gpx_sink() {
  return {.name = "gpx",
          .summary = "GPX 1.1: a track for each input, and POIs as waypoints",
          .extensions = {".gpx"},
          .kinds = {Kind::fix},
          .options = track_options({flag_option("motion",
                                                "Add speed and course, which GPX 1.1 lacks, in "
                                                "Garmin's TrackPointExtension.")}),
          .make = make<GpxSink>,
          .read_back = read_back_gpx};
}

}  // namespace tracks
