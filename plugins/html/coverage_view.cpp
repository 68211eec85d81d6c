#include "coverage_view.hpp"

#include <algorithm>

namespace html {
namespace {

constexpr std::size_t max_spans = 64;
constexpr double coverage_row_height = 11;
constexpr double coverage_top = 28;

/// Past the limit, the narrowest gap is closed, which no chart would show anyway.
void merge_span(std::vector<TimeSpan>& spans, TimeSpan span) {
  const auto first =
      std::find_if(spans.begin(), spans.end(), [&](TimeSpan s) { return s.end >= span.begin; });
  auto last = first;
  for (; last != spans.end() && last->begin <= span.end; ++last) {
    span = {std::min(span.begin, last->begin), std::max(span.end, last->end)};
  }
  spans.insert(spans.erase(first, last), span);
  if (spans.size() <= max_spans) return;
  std::size_t narrowest = 1;
  const auto gap = [&](std::size_t index) { return spans[index].begin - spans[index - 1].end; };
  for (std::size_t index = 2; index < spans.size(); ++index) {
    if (gap(index) < gap(narrowest)) narrowest = index;
  }
  spans[narrowest - 1].end = spans[narrowest].end;
  spans.erase(spans.begin() + static_cast<std::ptrdiff_t>(narrowest));
}

}  // namespace

void CoverageView::cover(Satellite satellite, Layer layer, TimeSpan span) {
  merge_span(rows_[satellite][layer], span);
  const TimeSpan known = whole_.value_or(span);
  whole_ = {std::min(known.begin, span.begin), std::max(known.end, span.end)};
}

void CoverageView::add(const Ephemeris& ephemeris) {
  ++ephemerides_;
  cover(ephemeris.satellite,
        ephemeris.health != 0 ? unhealthy
        : ephemeris.predicted ? predicted
                              : broadcast,
        validity(ephemeris));
}

void CoverageView::add(const Almanac& almanac) {
  ++almanacs_;
  cover(almanac.satellite, almanac.health != 0 ? unhealthy : almanac_epoch,
        {almanac.toa, almanac.toa});
}

void CoverageView::add_figures(Figures& figures) const {
  if (ephemerides_ != 0) figures.emplace_back("Ephemerides", std::to_string(ephemerides_));
  if (almanacs_ != 0) figures.emplace_back("Almanacs", std::to_string(almanacs_));
  if (whole_) figures.emplace_back("Satellites covered", std::to_string(rows_.size()));
}

void CoverageView::write(Output& out) const {
  if (!whole_) return;
  constexpr std::array<std::pair<std::string_view, std::string_view>, layer_count> keys{
      {{"broadcast", "broadcast"},
       {"predicted", "predicted"},
       {"bad", "unhealthy"},
       {"almanac", "almanac's epoch"}}};
  const Duration margin =
      whole_->begin == whole_->end ? std::chrono::hours(12) : (whole_->end - whole_->begin) / 100;
  const TimeSpan shown{whole_->begin - margin, whole_->end + margin};
  const Axis x{0, to_seconds(shown.end - shown.begin), plot_left, plot_right};
  const double bottom = coverage_top + coverage_row_height * static_cast<double>(rows_.size());
  begin_section(out, "Orbit data",
                (ephemerides_ != 0 ? "When each satellite's ephemerides are good"
                                   : "The epoch of each satellite's almanac") +
                    (", over GPS time from " + to_string(shown.begin).substr(0, 10)));
  begin_chart(out, bottom + 20, "Coverage by orbit data");
  draw_time_grid(out, shown.begin, shown.end, coverage_top, bottom);
  std::array<StringOutput, layer_count> paths;
  double y = coverage_top;
  for (const auto& [satellite, layers] : rows_) {
    draw_text(out, plot_left - 6, y + 8.5, "row", to_string(satellite));
    for (std::size_t layer = 0; layer < layer_count; ++layer) {
      for (const TimeSpan span : layers[layer]) {
        const double left = x(to_seconds(span.begin - shown.begin));
        add_box(paths[layer], left, y, std::max(x(to_seconds(span.end - shown.begin)) - left, 4.0),
                coverage_row_height - 2);
      }
    }
    y += coverage_row_height;
  }
  double slot = 0;
  for (std::size_t layer = 0; layer < layer_count; ++layer) {
    if (paths[layer].size() != 0) draw_key(out, slot++, keys[layer].first, keys[layer].second);
    draw_path(out, keys[layer].first, paths[layer]);
  }
  end_chart(out);
  end_section(out);
}

}  // namespace html
