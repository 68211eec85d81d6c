#include <gnsspipe/join.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include "schema/parser.hpp"

namespace gnsspipe {
namespace {

struct Unit {
  std::string_view name;
  double factor;
};

using Units = std::span<const Unit>;

constexpr std::array<Unit, 5> length_units{
    {{"m", 1}, {"cm", 0.01}, {"mm", 0.001}, {"km", 1000}, {"ft", 0.3048}}};
constexpr std::array<Unit, 6> speed_units{{{"m/s", 1},
                                           {"cm/s", 0.01},
                                           {"mm/s", 0.001},
                                           {"km/h", 1 / 3.6},
                                           {"kn", 1852.0 / 3600},
                                           {"mph", 0.44704}}};
constexpr std::array<Unit, 3> angle_units{
    {{"deg", 1}, {"rad", 1 / radians_per_degree}, {"semicircle", 180}}};
constexpr std::array<Unit, 4> time_units{{{"s", 1}, {"ms", 1e-3}, {"us", 1e-6}, {"ns", 1e-9}}};

class FixParser {
 public:
  FixParser(const Element& element, const Layout& layout) : element_(element), layout_(layout) {}

  FixSpec parse() {
    element_.allow(
        {"latitude", "longitude", "x", "y", "z", "height-ellipsoid", "height-msl", "speed",
         "course", "climb", "hdop", "vdop", "pdop", "satellites", "mode", "poi", "text"},
        {"time", "valid", "absent"});
    for (const Element& child : element_.children()) {
      if (child.tag() == "absent") parse_absent(child);
    }
    parse_position();
    add_quantity("height-ellipsoid", &Fix::height_ellipsoid, length_units);
    add_quantity("height-msl", &Fix::height_msl, length_units);
    add_quantity("speed", &Fix::speed, speed_units);
    add_quantity("course", &Fix::course, angle_units);
    add_quantity("climb", &Fix::climb, speed_units);
    add_quantity("hdop", &Fix::hdop, {});
    add_quantity("vdop", &Fix::vdop, {});
    add_quantity("pdop", &Fix::pdop, {});
    spec_.satellites = map(element_, "satellites", {});
    spec_.poi = map(element_, "poi", {}).field;
    if (element_.has("text")) spec_.text = &claim(element_, "text", FieldSpec::Type::text);
    // A mode stays a vendor field too, since a fix has no word for some of a vendor's.
    if (element_.has("mode")) spec_.mode = &typed(element_, "mode", FieldSpec::Type::integer);
    for (const Element& child : element_.children()) {
      if (child.tag() == "valid") spec_.valid.push_back(parse_condition(child));
      if (child.tag() == "time") parse_time(child);
    }
    return spec_;
  }

 private:
  const Field& typed(const Element& element, const char* attribute, FieldSpec::Type type) const {
    const Field& field = field_for(element, attribute, layout_);
    const FieldSpec& spec = field.spec();
    // Where a float will do, so will an integer.
    const bool fits = spec.type == type || (type == FieldSpec::Type::floating && spec.type < type);
    if (spec.role != FieldSpec::Role::value || !fits) {
      element.fail(fmt::format("field '{}' is of the wrong type for {}", field.name(), attribute));
    }
    return field;
  }

  const Field& claim(const Element& element, const char* attribute, FieldSpec::Type type) {
    const Field& field = typed(element, attribute, type);
    if (spec_.claims(field.name()))
      element.fail(fmt::format("field '{}' is used twice", field.name()));
    spec_.claimed.push_back(&field);
    return field;
  }

  Mapped map(const Element& element, const char* attribute, Units units) {
    if (!element.has(attribute)) return {};
    Mapped mapped{&claim(element, attribute, FieldSpec::Type::floating)};
    if (const auto found = absent_.find(mapped.field); found != absent_.end())
      mapped.absent = found->second;
    const std::string& unit = mapped.field->spec().unit;
    if (unit.empty() || units.empty()) return mapped;
    for (const Unit& known : units) {
      mapped.factor = known.factor;
      if (known.name == unit) return mapped;
    }
    element.fail(fmt::format("field '{}' is in '{}', but {} needs one of {}", mapped.field->name(),
                             unit, attribute, join(units, &Unit::name)));
  }

  void add_quantity(const char* attribute, std::optional<double> Fix::*member, Units units) {
    if (const Mapped source = map(element_, attribute, units))
      spec_.quantities.push_back({member, source});
  }

  void parse_position() {
    spec_.latitude = map(element_, "latitude", angle_units);
    spec_.longitude = map(element_, "longitude", angle_units);
    spec_.x = map(element_, "x", length_units);
    spec_.y = map(element_, "y", length_units);
    spec_.z = map(element_, "z", length_units);
    const bool by_angles = spec_.latitude && spec_.longitude && spec_.claimed.size() == 2;
    const bool by_axes = spec_.x && spec_.y && spec_.z && spec_.claimed.size() == 3;
    if (!by_angles && !by_axes) element_.fail("needs either latitude and longitude, or x, y and z");
  }

  void parse_absent(const Element& element) {
    element.allow({"field", "value"});
    const Field& field = typed(element, "field", FieldSpec::Type::integer);
    if (!field.set_integer({}, element.integer("value")))
      element.fail("value does not fit the field");
    absent_[&field] = element.integer("value");
  }

  Condition parse_condition(const Element& element) const {
    element.allow({"field", "values"});
    Condition condition{&typed(element, "field", FieldSpec::Type::integer)};
    for (const std::string_view word : split_words(element.find("values").value_or(""))) {
      auto value = parse_integer(word);
      for (const auto& [number, name] : condition.field->spec().enumerators) {
        if (name == word) value = number;
      }
      if (!value || !condition.field->set_integer({}, *value) || condition.values.size() == 64) {
        element.fail(
            fmt::format("'{}' is not a value of field '{}'", word, condition.field->name()));
      }
      condition.values.push_back(*value);
    }
    return condition;
  }

  void parse_time(const Element& element) {
    if (spec_.time) element.fail("a fix has one time");
    element.allow(
        {"scale", "year", "month", "day", "hour", "minute", "second", "week", "epoch", "fraction"},
        {"valid"});
    element.text("scale");
    element.text("second");
    TimeSpec time{
        .scale = static_cast<TimeScale>(
            element.choice("scale", {"gps", "utc", "glonass", "galileo", "beidou"})),
        .calendar = {map(element, "year", {}), map(element, "month", {}), map(element, "day", {}),
                     map(element, "hour", {}), map(element, "minute", {})},
        .week = map(element, "week", {}),
        .seconds = map(element, "second", time_units),
        .fraction = map(element, "fraction", time_units)};
    const auto parts = std::count_if(time.calendar.begin(), time.calendar.end(),
                                     [](const Mapped& m) { return m.field; });
    const int forms = (parts != 0 ? 1 : 0) + (time.week ? 1 : 0) + (element.has("epoch") ? 1 : 0);
    if (forms != 1 || (parts != 0 && parts != 5)) {
      element.fail(
          "needs, beside second, one of: week; epoch; or year, month, day, hour and minute");
    }
    if (element.has("epoch")) {
      const auto epoch = Time::parse(element.text("epoch"));
      const auto in_scale = epoch ? Time::from_calendar(time.scale, epoch->calendar()) : epoch;
      if (!in_scale) element.fail("epoch must be a date from 1970 on, such as 1980-01-06");
      time.epoch = in_scale->count(time.scale);
    }
    for (const Element& child : element.children()) time.valid.push_back(parse_condition(child));
    spec_.time = std::move(time);
  }

  const Element& element_;
  const Layout& layout_;
  std::map<const Field*, std::int64_t> absent_;
  FixSpec spec_;
};

}  // namespace

FixSpec parse_fix(const Element& element, const Layout& layout) {
  return FixParser(element, layout).parse();
}

}  // namespace gnsspipe
