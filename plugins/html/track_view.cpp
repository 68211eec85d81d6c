#include "track_view.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace html {
namespace {

constexpr std::size_t max_samples = 3000;
constexpr std::size_t max_pois = 200;
constexpr double max_gap_seconds = 300;
constexpr double metres_per_degree = 111'195;

/// An equirectangular projection, which is true to scale at the middle of the track.
class Projection {
 public:
  Projection(const std::vector<LatLon>& points, double max_height)
      : anchor_(points.front().longitude) {
    double west = 0, east = 0, south = 90, north = -90;
    for (const LatLon& point : points) {
      west = std::min(west, eastward(point));
      east = std::max(east, eastward(point));
      south = std::min(south, point.latitude);
      north = std::max(north, point.latitude);
    }
    centre_ = {(south + north) / 2, (west + east) / 2};
    shrink_ = std::max(std::cos(centre_.latitude * radians_per_degree), 0.01);
    constexpr double least_extent = 20 / metres_per_degree;
    constexpr double margin = 100;
    scale_ = std::min((chart_width - 2 * margin) / std::max((east - west) * shrink_, least_extent),
                      (max_height - margin) / std::max(north - south, least_extent));
    height_ = std::round(std::max((north - south) * scale_ + margin, 220.0));
  }

  double x(LatLon point) const {
    return chart_width / 2 + (eastward(point) - centre_.longitude) * shrink_ * scale_;
  }
  double y(LatLon point) const {
    return height_ / 2 - (point.latitude - centre_.latitude) * scale_;
  }
  double height() const { return height_; }
  double pixels_per_metre() const { return scale_ / metres_per_degree; }

 private:
  /// From the first point, so that a track may cross the antimeridian.
  double eastward(LatLon point) const { return std::remainder(point.longitude - anchor_, 360); }

  double anchor_;
  LatLon centre_;
  double shrink_, scale_, height_;
};

void draw_place(Output& out, const Projection& map, LatLon place, std::string_view style,
                std::string_view label, double side = 1) {
  out << "<circle class=\"" << style << "\" r=\"" << (style == "poi" ? 8.5 : 6.5) << "\" cx=\""
      << px(map.x(place)) << "\" cy=\"" << px(map.y(place)) << "\"/>\n";
  draw_text(out, map.x(place) + 12 * side, map.y(place) + 4, side > 0 ? "place" : "place end",
            label);
}

void draw_scale_bar(Output& out, const Projection& map) {
  const double metres = round_step(200 / map.pixels_per_metre());
  const double length = metres * map.pixels_per_metre();
  out << R"(<path class="scale" d="M8 )" << px(map.height() - 16) << "v6h" << px(length)
      << "v-6\"/>\n";
  draw_text(out, 8 + length / 2, map.height() - 16, "middle", describe_length(metres));
  out << R"(<path class="scale" d="M980 52V22m-5 9l5-9l5 9"/>)";
  draw_text(out, 980, 15, "middle", "N");
}

}  // namespace

void TrackView::Extremes::add(std::optional<double> value) {
  if (value && std::abs(*value) < 1e9) add(Extremes{*value, *value});
}

void TrackView::Extremes::add(const Extremes& other) {
  low = std::min(low, other.low);
  high = std::max(high, other.high);
}

void TrackView::add(const Fix& fix) {
  if (!fix.valid || !fix.position) return;
  ++fixes_;
  const double step =
      previous_ && previous_->time && fix.time ? to_seconds(*fix.time - *previous_->time) : 1;
  const bool after_break = !previous_ || step < 0 || step > max_gap_seconds;
  elapsed_ += after_break ? 0 : step;
  if (after_break || elapsed_ - samples_.back().elapsed >= sample_span_) {
    if (samples_.size() == max_samples) thin();
    samples_.push_back({*fix.position, fix.time, elapsed_, after_break});
  }
  samples_.back().speed.add(fix.speed);
  samples_.back().height.add(fix.height_msl);
  if (fix.poi && ++poi_count_ <= max_pois) pois_.push_back(*fix.position);
  previous_ = last_ = {*fix.position, fix.time};
}

/// Merges neighbours, the closest in time first, so that slow logging beside fast stays whole.
void TrackView::thin() {
  std::vector<double> spans;
  for (std::size_t index = 0; index + 2 < samples_.size(); index += 2) {
    spans.push_back(samples_[index + 2].elapsed - samples_[index].elapsed);
  }
  const auto cut = spans.begin() + static_cast<std::ptrdiff_t>(spans.size() * 3 / 4);
  std::nth_element(spans.begin(), cut, spans.end());
  const double widest = *cut;
  sample_span_ = std::max(sample_span_, widest / 2);
  std::vector<Sample> kept;
  for (std::size_t index = 0; index < samples_.size(); ++index) {
    const Sample& sample = samples_[index];
    if (index % 2 == 0 || index + 1 == samples_.size() ||
        samples_[index + 1].elapsed - kept.back().elapsed > widest) {
      kept.push_back(sample);
    } else {
      kept.back().speed.add(sample.speed);
      kept.back().height.add(sample.height);
      samples_[index + 1].after_break |= sample.after_break;
    }
  }
  samples_ = std::move(kept);
}

void TrackView::add_figures(Figures& figures) const {
  if (samples_.empty()) return;
  double distance = 0;
  Extremes speed;
  for (std::size_t index = 0; index < samples_.size(); ++index) {
    const bool is_last = index + 1 == samples_.size();
    if (is_last || !samples_[index + 1].after_break) {
      distance += ground_distance(samples_[index].position,
                                  is_last ? last_.position : samples_[index + 1].position);
    }
    speed.add(samples_[index].speed);
  }
  figures.emplace_back("Valid fixes", std::to_string(fixes_));
  if (last_.time)
    figures.emplace_back("Time logged",
                         describe_duration(from_seconds(elapsed_).value_or(Duration())));
  figures.emplace_back("Length as drawn", describe_length(distance));
  if (!speed.empty()) figures.emplace_back("Top speed", fmt::format("{:.1f} m/s", speed.high));
  if (poi_count_ != 0) figures.emplace_back("POIs", std::to_string(poi_count_));
}

void TrackView::write(Output& out) const {
  if (samples_.empty()) return;
  const LatLon start = samples_.front().position;
  begin_section(out, "Track",
                fmt::format("From {:.5f}, {:.5f}; drawn through {} of {} fixes", start.latitude,
                            start.longitude, samples_.size(), fixes_));
  write_map(out);
  end_section(out);
  write_series(out, &Sample::speed, "speed", "Speed, m/s");
  write_series(out, &Sample::height, "height", "Height above sea level, m");
}

void TrackView::write_map(Output& out) const {
  std::vector<LatLon> points = pois_;
  for (const Sample& sample : samples_) points.push_back(sample.position);
  points.push_back(last_.position);
  const Projection map(points, 520);
  begin_chart(out, map.height(), "The track");
  StringOutput path;
  for (const Sample& sample : samples_) {
    path << (sample.after_break ? 'M' : 'L') << px(map.x(sample.position)) << ' '
         << px(map.y(sample.position)) << (sample.after_break ? "h0" : "");
  }
  path << 'L' << px(map.x(last_.position)) << ' ' << px(map.y(last_.position));
  draw_path(out, "track", path);

  // A label goes only where none stands yet.
  std::vector<LatLon> labelled;
  const auto is_free = [&](LatLon place) {
    return std::none_of(labelled.begin(), labelled.end(), [&](LatLon other) {
      return std::abs(map.x(other) - map.x(place)) < 50 &&
             std::abs(map.y(other) - map.y(place)) < 13;
    });
  };
  for (std::size_t index = 0; index < pois_.size(); ++index) {
    const bool has_room = is_free(pois_[index]);
    draw_place(out, map, pois_[index], "poi", has_room ? fmt::format("POI {}", index + 1) : "");
    if (has_room) labelled.push_back(pois_[index]);
  }
  labelled = {samples_.front().position};
  const bool is_loop = !is_free(last_.position);
  draw_place(out, map, last_.position, "stop", is_loop ? "" : "End", -1);
  draw_place(out, map, samples_.front().position, "start", is_loop ? "Start, end" : "Start", -1);
  draw_scale_bar(out, map);
  end_chart(out);
}

/// Each break takes a little room, however long it was.
std::vector<double> TrackView::time_positions() const {
  const auto breaks = static_cast<double>(std::count_if(
      samples_.begin() + 1, samples_.end(), [](const Sample& s) { return s.after_break; }));
  const double gap = std::min(14.0, 200 / std::max(breaks, 1.0));
  const Axis x{0, samples_.back().elapsed, plot_left, plot_right - gap * breaks};
  std::vector<double> positions;
  double shift = -gap;
  for (const Sample& sample : samples_) {
    shift += sample.after_break ? gap : 0;
    positions.push_back(x(sample.elapsed) + shift);
  }
  return positions;
}

void TrackView::write_time_labels(Output& out, const std::vector<double>& positions,
                                  double bottom) const {
  const Duration span = last_.time && samples_.front().time
                            ? std::chrono::abs(*last_.time - *samples_.front().time)
                            : Duration();
  double last_label = -HUGE_VAL;
  double last_break = plot_left;
  std::string last_text;
  for (std::size_t index = 0; index < samples_.size(); ++index) {
    const double at = positions[index];
    if (index > 0 && samples_[index].after_break && at - last_break > 8) {
      last_break = (at + positions[index - 1]) / 2;
      draw_line(out, last_break, 6, last_break, bottom, "break");
    }
    if (!samples_[index].time || at - last_label < 125 || at > plot_right - 25) continue;
    last_label = at;
    draw_line(out, at, bottom, at, bottom + 4, "break");
    // Trips that lie weeks apart are labelled by their dates, and within one by the clock.
    const std::string text = clock_label(*samples_[index].time, span);
    const bool repeats = text == last_text && span > std::chrono::days(1);
    draw_text(out, at, bottom + 17, "middle",
              repeats ? clock_label(*samples_[index].time, std::chrono::hours(1)) : text);
    last_text = text;
  }
}

void TrackView::write_series(Output& out, Extremes Sample::*series, std::string_view style,
                             std::string_view label) const {
  Extremes range;
  for (const Sample& sample : samples_) range.add(sample.*series);
  if (range.empty()) return;
  constexpr double bottom = 130;
  const double step = round_step(std::max(range.high - range.low, 1.0) / 2.5);
  const double low = std::floor(range.low / step);
  const double high = std::max(std::ceil(range.high / step), low + 1);
  const Axis y{low * step, high * step, bottom, 8};
  begin_section(out, label,
                std::any_of(samples_.begin() + 1, samples_.end(),
                            [](const Sample& s) { return s.after_break; })
                    ? "Over UTC; a dashed line is a break in the log"
                    : "Over UTC");
  begin_chart(out, bottom + 22, label);
  for (int line = 0; low + line <= high; ++line) {
    const double value = (low + line) * step;
    draw_line(out, plot_left, y(value), plot_right, y(value), "grid");
    draw_text(out, plot_left - 8, y(value) + 4, "end", fmt::format("{:g}", value + 0.0));
  }
  const std::vector<double> positions = time_positions();
  write_time_labels(out, positions, bottom);
  StringOutput path;
  bool pen_down = false;
  for (std::size_t index = 0; index < samples_.size(); ++index) {
    const Extremes& values = samples_[index].*series;
    if (!values.empty()) {
      path << (pen_down && !samples_[index].after_break ? 'L' : 'M') << px(positions[index]) << ' '
           << px(y(values.low)) << 'V' << px(y(values.high));
    }
    pen_down = !values.empty();
  }
  draw_path(out, style, path);
  end_chart(out);
  end_section(out);
}

}  // namespace html
