#include "track_sink.hpp"

#include <gnsspipe/error.hpp>

namespace tracks {

OptionTable track_options(OptionTable more) {
  more.insert(more.begin(),
              {.name = "max_gap",
               .type = OptionType::number,
               .fallback = "300",
               .help = "Break the line after this many seconds without a fix; 0 never does.",
               .minimum = 0});
  return more;
}

TrackSink::TrackSink(const Setup& setup)
    : diagnostics_(setup.diagnostics), max_gap_(setup.options.duration("max_gap")) {}

void TrackSink::begin_input(const InputSummary& input) {
  close_segment();
  input_name_ = input.name.substr(input.name.rfind('/') + 1);
}

bool TrackSink::continues(const Fix& fix) const {
  if (fix.time.has_value() != last_.time.has_value() || breaks_between(last_, fix)) return false;
  if (!fix.time || max_gap_ == Duration::zero()) return true;
  return *fix.time >= *last_.time && *fix.time - *last_.time <= max_gap_;
}

void TrackSink::write(const Record& record) {
  const Fix& fix = std::get<Fix>(record.data);
  if (!fix.valid || !fix.position) {
    ++left_out_;
    return;
  }
  if (in_segment_ && !continues(fix)) close_segment();
  if (!in_segment_) {
    ++segments_;
    in_segment_ = true;
    if (!first_) first_ = fix;
    begin_segment(fix);
  }
  add_point(fix);
  if (fix.poi) {
    add_mark(fix, "POI " + std::to_string(++pois_));
  } else if (!fix.text.empty()) {
    add_mark(fix, "Note " + std::to_string(++notes_));
  }
  last_.time = fix.time;
  last_.position = fix.position;
  last_.height_msl = fix.height_msl;
}

void TrackSink::close_segment() {
  if (in_segment_) end_segment(last_);
  in_segment_ = false;
}

void TrackSink::finish() {
  const std::string count = std::to_string(left_out_);
  if (!first_) throw Error("nothing to draw: no fix is valid, of " + count + " in the input");
  if (left_out_ != 0) diagnostics_.note("invalid fixes left off the map: " + count);
  close_segment();
  end_document(*first_, last_);
}

}  // namespace tracks
