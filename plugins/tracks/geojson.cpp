#include <gnsspipe/escape.hpp>

#include "read_back.hpp"
#include "track_sink.hpp"

namespace tracks {
namespace {

void write_position(Output& out, const Fix& fix) {
  out << '[' << degrees(fix.position->longitude) << ',' << degrees(fix.position->latitude);
  if (const auto height = height_of(fix)) out << ',' << metres(*height);
  out << ']';
}

class GeoJsonSink final : public TrackSink {
 public:
  GeoJsonSink(const Setup& setup, Output& out) : TrackSink(setup), out_(out) {}

 private:
  /// GeoJSON would draw a line across the antimeridian the long way round.
  bool breaks_between(const Fix& before, const Fix& after) const override {
    return std::abs(after.position->longitude - before.position->longitude) > 180;
  }

  void begin_segment(const Fix& first) override {
    out_ << (segment_number() == 1 ? "{\"type\":\"FeatureCollection\",\"features\":[\n" : ",\n")
         << R"({"type":"Feature","geometry":)";
    opening_ = first;
    points_ = 0;
  }

  void add_point(const Fix& fix) override {
    if (fix.time) times_ << (points_ == 0 ? "\"" : ",\"") << *fix.time << '"';
    // It is no line until it has two points.
    if (++points_ == 1) return;
    if (points_ == 2) write_position(out_ << R"({"type":"LineString","coordinates":[)", opening_);
    write_position(out_ << ",\n", fix);
  }

  void end_segment(const Fix& last) override {
    if (points_ == 1) write_position(out_ << R"({"type":"Point","coordinates":)", opening_);
    out_ << (points_ == 1 ? "}" : "]}") << R"(,"properties":{"name":"Track )" << segment_number()
         << R"(","source":)" << JsonString{input_name()};
    if (last.time) {
      out_ << R"(,"start":")" << *opening_.time << R"(","end":")" << *last.time
           << R"(","coordinateProperties":{"times":[)";
      times_.move_to(out_);
      out_ << "]}";
    }
    out_ << "}}";
  }

  void add_mark(const Fix& fix, std::string_view name) override {
    marks_ << ",\n"
           << R"({"type":"Feature","geometry":{"type":"Point","coordinates":)";
    write_position(marks_, fix);
    marks_ << R"(},"properties":{"name":)" << JsonString{name} << R"(,"source":)"
           << JsonString{input_name()};
    if (fix.time) marks_ << R"(,"time":")" << *fix.time << '"';
    if (!fix.text.empty()) marks_ << R"(,"text":)" << JsonString{fix.text};
    marks_ << "}}";
  }

  void end_document(const Fix& /*first*/, const Fix& /*last*/) override {
    marks_.move_to(out_);
    out_ << "\n]}\n";
  }

  Output& out_;
  Fix opening_;
  std::uint64_t points_{};
  Spool times_;
  Spool marks_;
};

}  // namespace

SinkType geojson_sink() {
  return {.name = "geojson",
          .summary = "GeoJSON: lines with their times, and POIs as points",
          .extensions = {".geojson"},
          .kinds = {Kind::fix},
          .options = track_options(),
          .make = make<GeoJsonSink>,
          .read_back = read_back_geojson};
}

}  // namespace tracks
