#include "almanac.hpp"

#include <fmt/format.h>

namespace almanac {

Time resolve_toa(const ReferenceTime& reference, System system, double week, double seconds) {
  if (seconds < 0 || seconds >= seconds_per_week)
    throw ValueError("the time of applicability is impossible");
  const std::chrono::weeks weeks(whole_number("the week", week, 0, 9999));
  const Duration count = weeks + *from_seconds(seconds);
  const TimeScale scale = time_scale(system);
  // An almanac is issued some days before its reference time.
  const auto toa = weeks < week_era
                       ? reference.resolve(scale, count, week_era, std::chrono::weeks(1))
                       : Time::from_count(scale, count);
  if (!toa) throw ValueError("the week is impossible");
  return *toa;
}

int whole_number(std::string_view name, double value, int low, int high) {
  if (value >= low && value <= high && value == std::floor(value)) return static_cast<int>(value);
  throw ValueError(
      fmt::format("{} is {}, not a whole number from {} to {}", name, value, low, high));
}

void emit_checked(Record record, DecoderOutput& out) {
  const Almanac& almanac = *record.as<Almanac>();
  if (!is_plausible(almanac)) {
    throw ValueError(
        fmt::format("the orbit or clock of {} is impossible", to_string(almanac.satellite)));
  }
  out.emit(record);
}

}  // namespace almanac
