#include "field_text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nmea {
namespace {

using namespace std::chrono_literals;

constexpr double lowest_height = -1e7;

std::optional<Calendar> undated(std::optional<double> time_of_day) {
  if (!(time_of_day >= 0 && time_of_day < 86'401)) return {};
  const auto ms = std::min(static_cast<int>(std::lround(*time_of_day * 1000)), 86'400'999);
  const int minute = std::min(ms / 60'000, 24 * 60 - 1);
  return Calendar{.hour = minute / 60,
                  .minute = minute % 60,
                  .second = ms / 1000 - minute * 60,
                  .fraction = ms % 1000 * 1ms};
}

}  // namespace

FieldText::FieldText(Diagnostics& diagnostics, int decimals)
    : diagnostics_(diagnostics), decimals_(decimals) {
  for (int place = 0; place < decimals; ++place) units_per_minute_ *= 10;
}

void FieldText::select(const Record& record) {
  fix_ = &std::get<Fix>(record.data);
  calendar_ = fix_->time ? fix_->time->rounded(1ms).calendar()
                         : undated(record.vendor.number(time_of_day_field));
  has_position_ = fix_->position && std::abs(fix_->position->latitude) <= 90 &&
                  std::abs(fix_->position->longitude) <= 180;
}

void FieldText::time(Output& out) const {
  if (!calendar_) return;
  const int clock = calendar_->hour * 10'000 + calendar_->minute * 100 + calendar_->second;
  out << Fixed{clock + to_seconds(calendar_->fraction), 3, 10, '0'};
}

void FieldText::date(Output& out) const {
  if (!calendar_ || calendar_->year == 0) return;
  if (calendar_->year < first_short_year || calendar_->year >= first_short_year + 100) {
    diagnostics_.warn(
        fmt::format("the year {} does not fit two digits; left out", calendar_->year));
    return;
  }
  out << Padded{calendar_->day * 10'000 + calendar_->month * 100 + calendar_->year % 100, 6, '0'};
}

void FieldText::position(Output& out) const {
  if (!has_position_) {
    out << ",,,";
    return;
  }
  angle(out, fix_->position->latitude, 4, "NS");
  out << ',';
  angle(out, fix_->position->longitude, 5, "EW");
}

/// Rounds before it splits off the degrees, so that the minutes never come to 60.
void FieldText::angle(Output& out, double degrees, int width, std::string_view sides) const {
  const std::int64_t units =
      std::llround(std::abs(degrees) * 60 * static_cast<double>(units_per_minute_));
  const std::int64_t minutes = units / units_per_minute_;
  out << Padded{minutes / 60 * 100 + minutes % 60, width, '0'} << '.'
      << Padded{units % units_per_minute_, decimals_, '0'} << ','
      << sides[degrees < 0 && units != 0 ? 1 : 0];
}

Method FieldText::method() const {
  if (!is_valid()) return {FixMode::none, '0', 'N'};
  for (const Method& method : methods) {
    if (method.mode == fix_->mode) return method;
  }
  return {FixMode::three_d, '1', 'A'};
}

void FieldText::knots(Output& out) const {
  if (fix_->speed) number(out, *fix_->speed / mps_per_knot, 3, "a speed in knots", 0);
}

void FieldText::course(Output& out) const {
  if (!fix_->course) return;
  const double hundredths = std::round(*fix_->course * 100);
  number(out, (hundredths - 36'000 * std::floor(hundredths / 36'000)) / 100, 2, "a course", 0, 360);
}

void FieldText::satellites(Output& out) const {
  if (fix_->satellites >= 0 && fix_->satellites < 10) out << '0';
  number(out, fix_->satellites, 0, "a count of satellites", 0, 999);
}

void FieldText::height(Output& out) const {
  out << (number(out, fix_->height_msl, 2, "a height", lowest_height) ? ",M" : ",");
}

void FieldText::separation(Output& out) const {
  const bool has_both = fix_->height_ellipsoid && fix_->height_msl;
  const bool written = has_both && number(out, *fix_->height_ellipsoid - *fix_->height_msl, 2,
                                          "a geoid separation", lowest_height);
  out << (written ? ",M" : ",");
}

bool FieldText::number(Output& out, std::optional<double> value, int decimals,
                       std::string_view what, double least, double most) const {
  if (!value) return false;
  const bool fits = *value >= least && *value <= most;
  if (fits) {
    out << Fixed{*value, decimals};
  } else {
    diagnostics_.warn(fmt::format("{} of {} does not fit a sentence; left out", what, *value));
  }
  return fits;
}

}  // namespace nmea
