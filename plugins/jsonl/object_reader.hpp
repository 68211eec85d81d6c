#pragma once

#include <gnsspipe/error.hpp>
#include <gnsspipe/record_fields.hpp>
#include <gnsspipe/text.hpp>

#include <nlohmann/json.hpp>

#include <set>

namespace jsonl {

using namespace gnsspipe;
using Json = nlohmann::json;

/// Fills a record's fields from an object's members. Throws ValueError for one that is wrong.
class ObjectReader {
 public:
  explicit ObjectReader(const Json& object) : object_(object) {
    if (!object.is_object())
      throw ValueError("an object is expected in place of " + object.dump().substr(0, 40));
  }

  /// Null if it is missing or null.
  const Json* take(std::string_view name) {
    const auto found = object_.find(name);
    if (found == object_.end()) return nullptr;
    taken_.emplace(name);
    return found->is_null() ? nullptr : &*found;
  }

  template <class T>
  void operator()(std::string_view name, T& value, Decimals /*unused*/ = {}) {
    const Json* member = take(name);
    for (const auto& [full, brief] : short_names) {
      if (member == nullptr && name == full) member = take(brief);
    }
    if (member == nullptr) {
      // Such a value cannot be absent from a record, and 0 would be a wrong one.
      if (std::is_same_v<T, double> || std::is_same_v<T, Satellite> || std::is_same_v<T, Signal>)
        missing_ = name;
      return;
    }
    ++found_;
    if (!convert(*member, value)) {
      throw ValueError("'" + std::string(name) + "' cannot be " + member->dump().substr(0, 40));
    }
  }

  template <class T>
  void operator()(GpsNames names, T& time) {
    std::optional<int> week;
    std::optional<double> second;
    (*this)(names.week, week);
    (*this)(names.second, second);
    if (!week && !second && !std::is_same_v<T, Time>) return;
    const auto both =
        week && second ? Time::from_week(TimeScale::gps, *week, *second) : std::nullopt;
    if (!both)
      throw ValueError("'" + std::string(names.week) + "' and '" + std::string(names.second) +
                       "' must give a time");
    time = *both;
  }

  template <class Group>
  void operator()(std::optional<Group>& group) {
    const std::size_t found_before = found_;
    const std::string_view missing_before = missing_;
    describe(group.emplace(), *this);
    if (found_ != found_before) return;
    group.reset();
    missing_ = missing_before;
  }

  void read(auto& item) {
    describe(item, *this);
    if (!missing_.empty()) throw ValueError("'" + std::string(missing_) + "' is missing");
  }

  void read_attributes(std::string_view name, Attributes& attributes) {
    if (const Json* member = take(name)) ObjectReader(*member).read_rest(attributes);
  }

  /// The members that nothing has taken.
  void read_rest(Attributes& attributes) const {
    for (const auto& [name, member] : object_.items()) {
      if (!taken_.contains(name) && !member.is_null()) attributes.add(name, to_value(member));
    }
  }

 private:
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 3> short_names{
      {{"latitude", "lat"}, {"longitude", "lon"}, {"longitude", "lng"}}};

  static Value to_value(const Json& json) {
    if (json.is_string()) return json.get<std::string>();
    if (json.is_boolean()) return std::int64_t{json.get<bool>()};
    if (!json.is_number()) return json.dump();
    const auto number = json.get<double>();
    return json.is_number_integer() && std::abs(number) < 0x1p63 ? Value(json.get<std::int64_t>())
                                                                 : number;
  }

  template <class T>
  static bool assign(T& value, const std::optional<T>& parsed) {
    if (parsed) value = *parsed;
    return parsed.has_value();
  }
  static std::string_view text_of(const Json& json) {
    return json.is_string() ? json.get_ref<const std::string&>() : std::string_view("?");
  }

  template <class T>
  static bool convert(const Json& json, std::optional<T>& value) {
    return text_of(json).empty() || convert(json, value.emplace());
  }
  static bool convert(const Json& json, double& value) {
    return assign(value, json.is_number() ? json.get<double>() : parse_number(text_of(json)));
  }
  static bool convert(const Json& json, int& value) {
    double number = 0;
    if (!convert(json, number) || !(std::abs(number) <= INT32_MAX) || std::trunc(number) != number)
      return false;
    value = static_cast<int>(number);
    return true;
  }
  static bool convert(const Json& json, bool& value) {
    int number = json.is_boolean() && json.get<bool>() ? 1 : 0;
    const bool read = json.is_boolean() || convert(json, number);
    value = number == 1;
    return read && (number == 0 || number == 1);
  }
  static bool convert(const Json& json, std::string& value) {
    value = text_of(json);
    return json.is_string();
  }
  /// A number is Unix time, in seconds or milliseconds. One from before GPS began is rather a
  /// count since something else.
  static bool convert(const Json& json, Time& value) {
    if (json.is_number()) {
      constexpr double gps_epoch = 315'964'800;
      const auto number = json.get<double>();
      const double seconds = (number > 1e11 ? number / 1000 : number) - gps_epoch;
      const auto time = seconds >= 0 ? Time::from_week(TimeScale::utc, 0, seconds) : std::nullopt;
      return assign(value,
                    time ? std::optional(time->rounded(std::chrono::microseconds(1))) : time);
    }
    return assign(value, Time::parse(text_of(json)));
  }
  /// A number is that of NMEA's GSA, which gpsd uses too.
  static bool convert(const Json& json, FixMode& value) {
    if (json.is_number_unsigned() && json.get<std::uint64_t>() <= 3) {
      value = json == 3 ? FixMode::three_d : json == 2 ? FixMode::two_d : FixMode::none;
      return true;
    }
    return assign(value, parse_fix_mode(text_of(json)));
  }
  static bool convert(const Json& json, Satellite& value) {
    return assign(value, parse_satellite(text_of(json)));
  }
  static bool convert(const Json& json, Signal& value) {
    return assign(value, parse_signal(text_of(json)));
  }
  static bool convert(const Json& json, ByteBuffer& value) {
    return assign(value, from_hex(text_of(json)));
  }

  const Json& object_;
  std::set<std::string, std::less<>> taken_;
  std::size_t found_{};
  std::string_view missing_;
};

}  // namespace jsonl
