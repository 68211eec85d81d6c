#include "writer.hpp"

#include <gnsspipe/escape.hpp>
#include <gnsspipe/record_fields.hpp>

#include <utility>

namespace jsonl {
namespace {

/// Writes each field that has a value as a member of the open object.
class Members {
 public:
  Members(Output& out, bool first) : out_(out), first_(first) {}

  Output& key(std::string_view name) {
    return out_ << (std::exchange(first_, false) ? "\"" : ",\"") << name << "\":";
  }

  template <class T>
  void operator()(std::string_view name, const T& value, Decimals /*unused*/ = {}) {
    if constexpr (requires { value.has_value(); }) {
      if (value) (*this)(name, *value);
    } else if constexpr (std::is_same_v<T, bool>) {
      key(name) << (value ? "true" : "false");
    } else if constexpr (std::is_integral_v<T>) {
      key(name) << value;
    } else if constexpr (std::is_floating_point_v<T>) {
      if (std::isfinite(value)) key(name) << value;
    } else if constexpr (std::is_same_v<T, std::string>) {
      if (!value.empty()) key(name) << JsonString{value};
    } else if constexpr (std::is_same_v<T, ByteBuffer>) {
      if (!value.empty()) key(name) << '"' << to_hex(value) << '"';
    } else if constexpr (std::is_same_v<T, Time>) {
      key(name) << '"' << value << '"';
    } else {
      key(name) << JsonString{to_string(value)};
    }
  }

  void operator()(GpsNames names, std::optional<Time> time) {
    if (!time) return;
    const WeekTime gps = time->week_time();
    key(names.week) << gps.week;
    key(names.second) << to_seconds(gps.into_week);
  }

  template <class Group>
  void operator()(const std::optional<Group>& group) {
    if (group) describe(*group, *this);
  }

  /// As an object of their own, so that a vendor's names never collide with the common ones.
  void nest(std::string_view name, const Attributes& attributes) {
    bool any = false;
    for (const Attribute& attribute : attributes) {
      const auto* real = std::get_if<double>(&attribute.value);
      if (real != nullptr && !std::isfinite(*real)) continue;
      (std::exchange(any, true) ? out_ << ',' : key(name) << '{')
          << JsonString{attribute.name} << ':';
      if (const auto* text = std::get_if<std::string>(&attribute.value)) {
        out_ << JsonString{*text};
      } else if (real != nullptr) {
        out_ << *real;
      } else {
        out_ << std::get<std::int64_t>(attribute.value);
      }
    }
    if (any) out_ << '}';
  }

 private:
  Output& out_;
  bool first_;
};

void write_observations(Output& out, const Epoch& epoch) {
  out << R"(,"observations":[)";
  for (const Observation& observation : epoch.observations) {
    Members members(out << (&observation == epoch.observations.data() ? "{" : ",{"), true);
    describe(observation, members);
    members.nest("vendor", observation.vendor);
    out << '}';
  }
  out << ']';
}

}  // namespace

void write_members(Output& out, const Record& record) {
  Members members(out << R"({"kind":")" << to_string(record.kind()) << '"', false);
  std::visit([&](const auto& item) { describe(item, members); }, record.data);
  if (const auto* epoch = record.as<Epoch>()) write_observations(out, *epoch);
  if (const auto* message = record.as<Message>()) members.nest("fields", message->fields);
  members.nest("vendor", record.vendor);
}

}  // namespace jsonl
