#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace gnsspipe {

/// Binary data is held as a string of hex digits.
using Value = std::variant<std::int64_t, double, std::string>;

/// Numbers in the shortest form that reads back the same.
std::string to_string(const Value& value);

struct Attribute {
  std::string name{};
  Value value{};

  friend bool operator==(const Attribute&, const Attribute&) = default;
};

/// Named values, in the order in which they were added.
class Attributes {
 public:
  void add(std::string_view name, Value value) {
    items_.push_back({std::string(name), std::move(value)});
  }
  void clear() { items_.clear(); }

  const Value* find(std::string_view name) const;
  /// JSON does not tell 2 from 2.0, so these two take either.
  std::optional<double> number(std::string_view name) const;
  std::optional<std::int64_t> integer(std::string_view name) const;
  std::optional<std::string_view> text(std::string_view name) const;

  bool empty() const { return items_.empty(); }
  std::size_t size() const { return items_.size(); }
  auto begin() const { return items_.begin(); }
  auto end() const { return items_.end(); }

  friend bool operator==(const Attributes&, const Attributes&) = default;

 private:
  std::vector<Attribute> items_;
};

}  // namespace gnsspipe
