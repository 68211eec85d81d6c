#include "schema/format/fix_mapping.hpp"

#include <gnsspipe/error.hpp>

namespace gnsspipe {
namespace {

/// A week number of fewer bits repeats within a receiver's life.
constexpr std::size_t full_week_bits = 13;

[[gnu::always_inline]] inline std::optional<double> get(const Mapped& mapped, Bytes payload) {
  if (!mapped || (mapped.absent && mapped.field->integer(payload) == mapped.absent)) return {};
  const double value = mapped.field->value(payload) * mapped.factor;
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

[[gnu::always_inline]] inline std::optional<int> get_count(const Mapped& mapped, Bytes payload) {
  const auto value = get(mapped, payload);
  return value && *value >= 0 && *value < 1e6 ? std::optional(static_cast<int>(*value))
                                              : std::nullopt;
}

bool all_hold(const std::vector<Condition>& conditions, Bytes payload) {
  return std::all_of(conditions.begin(), conditions.end(),
                     [&](const Condition& c) { return c.holds(payload); });
}

std::optional<Time> read_calendar(const TimeSpec& spec, Bytes payload, Duration seconds) {
  const auto part = [&](std::size_t index) {
    return get_count(spec.calendar[index], payload).value_or(-1);
  };
  if (seconds < Duration::zero() || seconds >= std::chrono::seconds(61)) return {};
  return Time::from_calendar(spec.scale, {part(0), part(1), part(2), part(3), part(4),
                                          static_cast<int>(seconds / std::chrono::seconds(1)),
                                          seconds % std::chrono::seconds(1)});
}

std::optional<Time> read_time(const TimeSpec& spec, Bytes payload, const ReferenceTime& reference) {
  const double count = get(spec.seconds, payload).value_or(NAN);
  const double extra = get(spec.fraction, payload).value_or(0);
  const auto seconds = from_seconds(count);
  const auto fraction = from_seconds(extra);
  if (!seconds || !fraction || std::abs(extra) > 60) return {};
  std::optional<Time> time;
  if (spec.calendar[0]) {
    time = read_calendar(spec, payload, *seconds);
  } else if (spec.week) {
    const auto week = get_count(spec.week, payload);
    if (week) time = Time::from_week(spec.scale, *week, count);
    if (time && era_of(spec.week))
      time = reference.resolve(spec.scale, time->count(spec.scale), *era_of(spec.week));
  } else if (from_seconds(to_seconds(spec.epoch) + count)) {
    time = Time::from_count(spec.scale, spec.epoch + *seconds);
  }
  return time ? std::optional(*time + *fraction) : time;
}

void read_position(const FixSpec& spec, Bytes payload, Fix& fix) {
  const auto latitude = get(spec.latitude, payload);
  const auto longitude = get(spec.longitude, payload);
  if (latitude && longitude) {
    // Some formats count longitude from 0 to 360.
    fix.position =
        LatLon{*latitude, *longitude > 180 && *longitude <= 360 ? *longitude - 360 : *longitude};
  }
  const auto x = get(spec.x, payload);
  const auto y = get(spec.y, payload);
  const auto z = get(spec.z, payload);
  if (x && y && z && Ecef{*x, *y, *z} != Ecef{}) {
    const Geodetic place = to_geodetic({*x, *y, *z});
    fix.position = place.position;
    if (std::isfinite(place.height)) fix.height_ellipsoid = place.height;
  }
}

class FixWriter {
 public:
  FixWriter(MutableBytes payload, std::set<std::string>& unfilled)
      : payload_(payload), unfilled_(unfilled) {}

  void put(const Mapped& mapped, std::optional<double> value,
           Rounding rounding = Rounding::nearest) const {
    if (!mapped) return;
    if (value) {
      mapped.field->require_value(payload_, *value / mapped.factor, rounding);
    } else if (!mapped.absent || !mapped.field->set_integer(payload_, *mapped.absent)) {
      unfilled_.insert(mapped.field->name());
    }
  }

  /// Makes all the conditions hold, or else one of them fail. Returns whether it could.
  bool satisfy(const std::vector<Condition>& conditions, bool wanted) const {
    for (const Condition& condition : conditions) {
      if (all_hold(conditions, payload_) == wanted) break;
      if (wanted && condition.holds(payload_)) continue;
      std::int64_t value = wanted && !condition.values.empty() ? condition.values.front() : 0;
      while (condition.accepts(value) != wanted) ++value;
      if (!condition.field->set_integer(payload_, value)) continue;
    }
    return all_hold(conditions, payload_) == wanted;
  }

  void put_time(const TimeSpec& spec, std::optional<Time> time) const {
    if (!satisfy(spec.valid, time.has_value()) && !spec.seconds.absent) {
      throw ValueError("the format needs a time");
    }
    if (!time) {
      if (spec.seconds.absent) put(spec.seconds, {});
      return;
    }
    // Rounded first, so that 59.9996 s carries into the minute.
    const Mapped& finest = spec.fraction ? spec.fraction : spec.seconds;
    const FieldSpec& field = finest.field->spec();
    const double step = std::abs(field.multiplier / field.divisor * finest.factor);
    if (field.type == FieldSpec::Type::integer && step >= 1e-9 && step <= 1) {
      time = time->rounded(from_seconds(step).value_or(Duration(1)));
    }
    const Duration rest = put_coarse_time(spec, *time);
    const Duration whole = spec.fraction ? std::chrono::floor<std::chrono::seconds>(rest) : rest;
    put(spec.seconds, to_seconds(whole));
    put(spec.fraction, to_seconds(rest - whole));
  }

  void put_position(const FixSpec& spec, const Fix& fix) const {
    if (!fix.position) {
      for (const Mapped* part : {&spec.latitude, &spec.longitude, &spec.x, &spec.y, &spec.z}) {
        if (part->absent) put(*part, {});
      }
      return;
    }
    const auto [latitude, longitude] = *fix.position;
    const bool from_zero = spec.longitude && longitude < 0 &&
                           !spec.longitude.field->set_value({}, longitude / spec.longitude.factor);
    put(spec.latitude, latitude);
    put(spec.longitude, from_zero ? longitude + 360 : longitude);
    const Ecef point = to_ecef({*fix.position, fix.height_ellipsoid.value_or(0)});
    put(spec.x, point.x);
    put(spec.y, point.y);
    put(spec.z, point.z);
  }

 private:
  /// Returns what is left for the seconds.
  Duration put_coarse_time(const TimeSpec& spec, Time time) const {
    if (spec.calendar[0]) {
      const Calendar date = time.calendar(spec.scale);
      const std::array parts{date.year, date.month, date.day, date.hour, date.minute};
      for (std::size_t index = 0; index < parts.size(); ++index)
        put(spec.calendar[index], parts[index]);
      return std::chrono::seconds(date.second) + date.fraction;
    }
    if (!spec.week) return time.count(spec.scale) - spec.epoch;
    const auto [week, into_week] = time.week_time(spec.scale);
    put(spec.week, era_of(spec.week) ? week % (1 << spec.week.field->bits()) : week);
    return into_week;
  }

  MutableBytes payload_;
  std::set<std::string>& unfilled_;
};

}  // namespace

std::optional<Duration> era_of(const Mapped& week) {
  if (week.field->bits() >= full_week_bits) return {};
  return std::chrono::weeks(std::int64_t{1} << week.field->bits());
}

Fix read_fix(const FixSpec& spec, Bytes payload, const ReferenceTime& reference,
             DecoderOutput& out) {
  Fix fix;
  read_position(spec, payload, fix);
  fix.valid = fix.position && all_hold(spec.valid, payload);
  if (!fix.valid && fix.position == LatLon{}) fix.position.reset();
  if (spec.time && all_hold(spec.time->valid, payload) && get(spec.time->seconds, payload)) {
    fix.time = read_time(*spec.time, payload, reference);
    if (!fix.time && fix.valid) out.damage("impossible time");
  }
  for (const auto& [member, source] : spec.quantities) fix.*member = get(source, payload);
  fix.satellites = get_count(spec.satellites, payload);
  if (spec.mode != nullptr) {
    fix.mode = parse_fix_mode(spec.mode->enumerator(spec.mode->integer(payload)).value_or(""));
  }
  fix.poi = spec.poi != nullptr && spec.poi->raw(payload) != 0;
  if (spec.text != nullptr) fix.text = as_text(spec.text->bytes(payload));
  return fix;
}

void write_fix(const FixSpec& spec, const Fix& fix, MutableBytes payload,
               std::set<std::string>& unfilled) {
  const FixWriter writer(payload, unfilled);
  writer.put_position(spec, fix);
  if (spec.time) writer.put_time(*spec.time, fix.time);
  for (const auto& [member, source] : spec.quantities) writer.put(source, fix.*member);
  writer.put(spec.satellites, fix.satellites);
  if (spec.poi != nullptr) spec.poi->set_raw(payload, fix.poi ? 1 : 0);
  if (spec.text != nullptr && !spec.text->write(payload, fix.text)) {
    throw ValueError("the text does not fit field '" + spec.text->name() + "'");
  }
  // Where the format has no word for the mode, the conditions below still set a fitting one.
  if (spec.mode != nullptr && fix.mode) {
    static_cast<void>(spec.mode->write(payload, std::string(to_string(*fix.mode))));
  }
  const bool marked_absent =
      !fix.position && (spec.latitude.absent || spec.longitude.absent || spec.x);
  if (!marked_absent && !writer.satisfy(spec.valid, fix.valid && fix.position)) {
    throw ValueError("the format has no way to say whether a fix is valid");
  }
}

}  // namespace gnsspipe
