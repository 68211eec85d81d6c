#include "time_fields.hpp"

#include <fmt/format.h>

namespace st_agnss {
namespace {

constexpr Duration one_day = std::chrono::days(1);
constexpr Duration one_week = std::chrono::weeks(1);
constexpr int first_cycle_year = 1996;

Duration read_into_week(const Field& field, Bytes bytes) {
  const Duration into_week = from_seconds(field.value(bytes)).value_or(one_week);
  if (into_week >= one_week) throw ValueError(field.name() + " lies beyond the end of a week");
  return into_week;
}

void write_into_week(const Field& field, Duration into_week, MutableBytes bytes) {
  field.require_value(bytes, to_seconds(into_week));
  if (from_seconds(field.value(bytes)) != into_week) {
    throw ValueError(fmt::format("{} is {} s, which is no multiple of {} s", field.name(),
                                 to_seconds(into_week), field.spec().multiplier));
  }
}

Duration start_of_cycle(int cycle) {
  const Calendar first_day{.year = first_cycle_year + 4 * (cycle - 1), .month = 1, .day = 1};
  return require_time(Time::from_calendar(TimeScale::glonass, first_day)).count(TimeScale::glonass);
}

}  // namespace

Time time_near(Time reference, TimeScale scale, Duration into_period, Duration period) {
  if (into_period >= period) throw ValueError("impossible time");
  return require_time(reference.nearest(scale, into_period, period));
}

bool is_nearest(Time time, Time reference, TimeScale scale, Duration period) {
  return ReferenceTime{reference, reference}.resolve(scale, time.count(scale) % period, period) ==
         time;
}

Time WeekFields::read(Bytes bytes) const {
  return require_time(
      Time::from_week(scale, week.integer(bytes), to_seconds(read_into_week(seconds, bytes))));
}

void WeekFields::write(Time time, MutableBytes bytes) const {
  const WeekTime parts = time.week_time(scale);
  week.require_value(bytes, parts.week);
  write_into_week(seconds, parts.into_week, bytes);
}

Time WeekFields::read_other(const Field& other, Bytes bytes) const {
  return time_near(read(bytes), scale, read_into_week(other, bytes), one_week);
}

void WeekFields::write_other(const Field& other, Time time, MutableBytes bytes) const {
  write_into_week(other, time.week_time(scale).into_week, bytes);
  if (read_other(other, bytes) != time) {
    throw ValueError(fmt::format("{} is over half a week from {}", other.name(), seconds.name()));
  }
}

std::optional<Time> CycleFields::read(Duration of_day, Bytes bytes) const {
  if (cycle.raw(bytes) == 0 || day.raw(bytes) == 0) return {};
  const auto number = static_cast<int>(cycle.integer(bytes));
  const Duration count = start_of_cycle(number) + (day.integer(bytes) - 1) * one_day + of_day;
  if (of_day >= one_day || count >= start_of_cycle(number + 1)) throw ValueError("impossible time");
  return require_time(Time::from_count(TimeScale::glonass, count));
}

Duration CycleFields::write(Time time, MutableBytes bytes) const {
  const int year = time.calendar(TimeScale::glonass).year;
  if (year < first_cycle_year) throw ValueError("the GLONASS calendar begins in 1996");
  const int number = (year - first_cycle_year) / 4 + 1;
  cycle.require_value(bytes, number);
  const Duration into_cycle = time.count(TimeScale::glonass) - start_of_cycle(number);
  day.require_value(bytes, static_cast<int>(into_cycle / one_day) + 1);
  return into_cycle % one_day;
}

}  // namespace st_agnss
