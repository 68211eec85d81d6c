#include "sky_view.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace html {
namespace {

constexpr std::int64_t max_columns = 240;
constexpr double sky_row_height = 11;
constexpr double sky_top = 28;

struct Level {
  double below;
  std::string_view style;
  std::string_view label;
};

constexpr std::array<Level, 6> levels{{{30, "l0", "under 30"},
                                       {35, "l1", "30 to 35"},
                                       {40, "l2", "35 to 40"},
                                       {45, "l3", "40 to 45"},
                                       {HUGE_VAL, "l4", "45 dB-Hz and over"},
                                       {0, "unknown", ""}}};

std::size_t level_of(double sum, std::uint64_t count) {
  std::size_t level = 0;
  while (level + 1 < levels.size() &&
         !(count != 0 && sum / static_cast<double>(count) < levels[level].below))
    ++level;
  return level;
}

}  // namespace

std::int64_t SkyView::column_of(Time time) const {
  return static_cast<std::int64_t>(std::floor(to_seconds(time - origin_) / to_seconds(width_)));
}

void SkyView::widen() {
  width_ *= 2;
  for (auto& [satellite, row] : rows_) {
    Row merged;
    for (const auto& [column, cell] : row) {
      Cell& wide = merged[column >> 1];
      wide = {wide.cn0_sum + cell.cn0_sum, wide.cn0_count + cell.cn0_count,
              wide.slipped || cell.slipped};
    }
    row = std::move(merged);
  }
}

void SkyView::add(const Epoch& epoch) {
  if (epochs_++ == 0) origin_ = first_ = last_ = previous_ = epoch.time;
  if (epoch.time > previous_) interval_ = std::min(interval_, epoch.time - previous_);
  previous_ = epoch.time;
  first_ = std::min(first_, epoch.time);
  last_ = std::max(last_, epoch.time);
  while (column_of(last_) - column_of(first_) >= max_columns) widen();
  const std::int64_t column = column_of(epoch.time);
  for (const Observation& observation : epoch.observations) {
    Cell& cell = rows_[observation.satellite][column];
    cell.cn0_sum += observation.cn0.value_or(0);
    cell.cn0_count += observation.cn0 ? 1U : 0U;
    // A signal's first phase is a new lock, but no slip.
    const bool has_slip = (observation.lli & lli_slip) != 0;
    if (observation.phase && !locked_.insert({observation.satellite, observation.signal}).second &&
        has_slip) {
      cell.slipped = true;
      ++slips_;
    }
  }
}

void SkyView::add_figures(Figures& figures) const {
  if (epochs_ == 0) return;
  figures.emplace_back("Epochs", std::to_string(epochs_));
  figures.emplace_back("Satellites tracked", std::to_string(rows_.size()));
  figures.emplace_back("Cycle slips", std::to_string(slips_));
}

void SkyView::write(Output& out) const {
  if (rows_.empty()) return;
  // A cell lasts until the next epoch is due, so that slow logging shows no false gaps.
  const Duration step = interval_ == Duration::max()
                            ? std::chrono::seconds(1)
                            : std::min<Duration>(interval_, std::chrono::hours(1));
  const Time begin = origin_ + width_ * column_of(first_);
  const Time end = origin_ + width_ * column_of(last_) + std::max(step, width_);
  const Axis x{0, to_seconds(end - begin), plot_left, plot_right};
  const auto edge = [&](std::int64_t column, Duration later = {}) {
    return x(to_seconds(origin_ + width_ * column - begin + later));
  };
  const double bottom = sky_top + sky_row_height * static_cast<double>(rows_.size());
  begin_section(out, "Satellites", "Mean C/N0 of each satellite's signals, over GPS time");
  begin_chart(out, bottom + 20, "Satellite availability");
  draw_time_grid(out, begin, end, sky_top, bottom);

  std::array<StringOutput, levels.size()> paths;
  StringOutput slips;
  double y = sky_top;
  for (const auto& [satellite, row] : rows_) {
    draw_text(out, plot_left - 6, y + 8.5, "row", to_string(satellite));
    for (auto cell = row.begin(); cell != row.end();) {
      const std::size_t level = level_of(cell->second.cn0_sum, cell->second.cn0_count);
      const double left = edge(cell->first);
      double right = left;
      for (; cell != row.end() && edge(cell->first) <= right + 0.01 &&
             level_of(cell->second.cn0_sum, cell->second.cn0_count) == level;
           ++cell) {
        right = edge(cell->first, std::max(step, width_) + (step > width_ ? width_ : Duration()));
        if (cell->second.slipped) add_box(slips, edge(cell->first), y - 1, 2, sky_row_height);
      }
      add_box(paths[level], left, y, std::min(right, plot_right) - left, sky_row_height - 2);
    }
    y += sky_row_height;
  }
  for (std::size_t level = 0; level < levels.size(); ++level) {
    draw_path(out, levels[level].style, paths[level]);
    if (!levels[level].label.empty())
      draw_key(out, static_cast<double>(level) * 0.7, levels[level].style, levels[level].label);
  }
  draw_path(out, "bad", slips);
  draw_key(out, 4, "bad", "cycle slip");
  end_chart(out);
  end_section(out);
}

}  // namespace html
