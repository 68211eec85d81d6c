#include "core/record/present_values.hpp"

namespace gnsspipe {
namespace {

struct Flattener {
  Attributes& values;
  std::string prefix{};

  void take(std::string_view name, Value value) const {
    values.add(prefix + std::string(name), std::move(value));
  }
  void take(std::string_view name, Time time) const { take(name, Value(to_string(time))); }
  void take(GpsNames names, Time time) const {
    const WeekTime gps = time.week_time();
    take(names.week, Value(std::int64_t{gps.week}));
    take(names.second, Value(to_seconds(gps.into_week)));
  }
  void add_all(const Attributes& attributes) const {
    for (const Attribute& attribute : attributes) take(attribute.name, attribute.value);
  }
};

}  // namespace

Attributes flatten(const Record& record) {
  Attributes values;
  const Flattener flattener{values};
  std::visit([&](const auto& item) { take_present_values(item, flattener); }, record.data);
  if (const auto* message = record.as<Message>()) flattener.add_all(message->fields);
  if (const auto* epoch = record.as<Epoch>()) {
    for (const Observation& observation : epoch->observations) {
      const Flattener nested{
          values, to_string(observation.satellite) + "." + to_string(observation.signal) + "."};
      take_present_values(observation, nested);
      nested.add_all(observation.vendor);
    }
  }
  flattener.add_all(record.vendor);
  return values;
}

}  // namespace gnsspipe
