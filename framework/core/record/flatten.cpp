#include <gnsspipe/record_fields.hpp>

namespace gnsspipe {
namespace {

struct Flattener {
  Attributes& values;
  std::string prefix{};

  void add(std::string_view name, Value value) const {
    values.add(prefix + std::string(name), std::move(value));
  }
  void add_all(const Attributes& attributes) const {
    for (const Attribute& attribute : attributes) add(attribute.name, attribute.value);
  }

  template <class T>
  void operator()(std::string_view name, const T& value, Decimals /*unused*/ = {}) const {
    if constexpr (requires { value.has_value(); }) {
      if (value) (*this)(name, *value);
    } else if constexpr (std::is_integral_v<T>) {
      add(name, std::int64_t{value});
    } else if constexpr (std::is_floating_point_v<T>) {
      add(name, value);
    } else if constexpr (std::is_same_v<T, std::string>) {
      if (!value.empty()) add(name, value);
    } else if constexpr (std::is_same_v<T, ByteBuffer>) {
      if (!value.empty()) add(name, to_hex(value));
    } else {
      add(name, std::string(to_string(value)));
    }
  }

  void operator()(GpsNames names, std::optional<Time> time) const {
    if (!time) return;
    const WeekTime gps = time->week_time();
    add(names.week, std::int64_t{gps.week});
    add(names.second, to_seconds(gps.into_week));
  }

  template <class Group>
  void operator()(const std::optional<Group>& group) const {
    if (group) describe(*group, *this);
  }
};

}  // namespace

Attributes flatten(const Record& record) {
  Attributes values;
  const Flattener flattener{values};
  std::visit([&](const auto& item) { describe(item, flattener); }, record.data);
  if (const auto* message = record.as<Message>()) flattener.add_all(message->fields);
  if (const auto* epoch = record.as<Epoch>()) {
    for (const Observation& observation : epoch->observations) {
      const Flattener nested{
          values, to_string(observation.satellite) + "." + to_string(observation.signal) + "."};
      describe(observation, nested);
      nested.add_all(observation.vendor);
    }
  }
  flattener.add_all(record.vendor);
  return values;
}

}  // namespace gnsspipe
