#include "schema/format/fix_tolerances.hpp"

#include <gnsspipe/record_fields.hpp>

#include <cmath>

#include "schema/format/fix_mapping.hpp"

namespace gnsspipe {
namespace {

/// How far a value of that size may be from the nearest that the field holds.
double rounding_error(const Mapped& mapped, double size) {
  if (!mapped) return any_error;
  const FieldSpec& spec = mapped.field->spec();
  if (!spec.table.empty()) {
    double least = any_error;
    for (const double entry : spec.table)
      least = std::min(least, std::abs(entry * mapped.factor - size));
    return least;
  }
  const double scale = std::abs(spec.multiplier / spec.divisor * mapped.factor);
  if (spec.type == FieldSpec::Type::integer) return scale / 2;
  const double stored = std::abs(size) + std::abs(spec.offset * mapped.factor);
  return stored * (mapped.field->bits() == 32 ? 0x1p-24 : 0x1p-52) + scale * 0x1p-149;
}

void allow_for_time(const TimeSpec& spec, Time time, Tolerances& tolerances) {
  const double seconds = spec.calendar[0] ? 61
                         : spec.week      ? to_seconds(std::chrono::weeks(1))
                                          : to_seconds(time.count(spec.scale) - spec.epoch);
  // A time passes through a double on its way into and out of the field.
  const double noise = std::abs(seconds) * 0x1p-51 + 1e-9;
  const double whole = rounding_error(spec.seconds, seconds);
  const double error =
      spec.fraction ? rounding_error(spec.fraction, 1) + (whole > 0.5 ? whole : 0) : whole;
  // A count of UTC seconds cannot show a leap second.
  const bool is_leap = !spec.calendar[0] && time.calendar().second == 60;
  tolerances.allow({{"time", error + noise + (is_leap ? 1 : 0)}});
  if (spec.week) tolerances.era = era_of(spec.week);
}

void allow_for_position(const FixSpec& spec, const Fix& fix, Tolerances& tolerances) {
  if (!spec.x) {
    tolerances.allow(
        {{"latitude", rounding_error(spec.latitude, fix.position->latitude)},
         {"longitude",
          rounding_error(spec.longitude,
                         fix.position->longitude < 0 ? 360 : fix.position->longitude)}});
    return;
  }
  const Ecef point = to_ecef({*fix.position, fix.height_ellipsoid.value_or(0)});
  // The conversion to latitude and longitude is not exact either.
  const double metres = std::hypot(rounding_error(spec.x, point.x), rounding_error(spec.y, point.y),
                                   rounding_error(spec.z, point.z)) +
                        1e-4;
  // Deep within the Earth, a small step changes the latitude greatly.
  const bool is_near_surface = is_plausible(point);
  const double degrees = is_near_surface ? metres * degrees_per_metre : any_error;
  tolerances.allow({{"latitude", degrees},
                    {"longitude", degrees},
                    {"height_ellipsoid_m", is_near_surface ? metres : any_error}});
}

void allow_for_conditions(const std::vector<Condition>& conditions, Tolerances& tolerances) {
  for (const Condition& condition : conditions) tolerances.allow({{condition.field->name()}});
}

/// Visits a fix, for the values that FixSpec::quantities can map.
struct QuantityTolerances {
  const FixSpec& spec;
  const Fix& fix;
  Tolerances& tolerances;

  void operator()(const auto&... /*other*/) const {}
  void operator()(const char* name, const std::optional<double>& value, Decimals /*unused*/) const {
    Mapped source;
    for (const FixSpec::Quantity& quantity : spec.quantities) {
      if (&(fix.*quantity.member) == &value) source = quantity.source;
    }
    const bool is_part_of_position = spec.x && fix.position && &value == &fix.height_ellipsoid;
    if (source || !is_part_of_position)
      tolerances.allow({{name, rounding_error(source, value.value_or(0))}});
  }
};

}  // namespace

Tolerances fix_tolerances(const FixSpec& spec, const Fix& fix) {
  Tolerances tolerances;
  if (fix.position) allow_for_position(spec, fix, tolerances);
  if (spec.time && fix.time) allow_for_time(*spec.time, *fix.time, tolerances);
  if (!spec.time) tolerances.allow({{"time"}});
  // A message may claim a position or a time that is impossible, and is then written without it.
  if (!fix.valid) allow_for_conditions(spec.valid, tolerances);
  if (spec.time && !fix.time) allow_for_conditions(spec.time->valid, tolerances);
  if (!spec.satellites) tolerances.allow({{"satellites"}});
  if (spec.poi == nullptr) tolerances.allow({{"poi"}});
  if (spec.text == nullptr) tolerances.allow({{"text"}});
  // A format may have no word for the mode. The vendor field that holds it is still compared.
  tolerances.allow({{"mode"}});
  describe(fix, QuantityTolerances{spec, fix, tolerances});
  return tolerances;
}

}  // namespace gnsspipe
