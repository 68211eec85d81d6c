#include <gnsspipe/attributes.hpp>

#include <fmt/core.h>

#include <cmath>

namespace gnsspipe {

std::string to_string(const Value& value) {
  return std::visit([](const auto& content) { return fmt::format("{}", content); }, value);
}

const Value* Attributes::find(std::string_view name) const {
  for (const Attribute& item : items_) {
    if (item.name == name) return &item.value;
  }
  return nullptr;
}

std::optional<double> Attributes::number(std::string_view name) const {
  const Value* value = find(name);
  if (const auto* real = std::get_if<double>(value)) return *real;
  if (const auto* whole = std::get_if<std::int64_t>(value)) return static_cast<double>(*whole);
  return {};
}

std::optional<std::int64_t> Attributes::integer(std::string_view name) const {
  const Value* value = find(name);
  if (const auto* whole = std::get_if<std::int64_t>(value)) return *whole;
  const auto* real = std::get_if<double>(value);
  if (real == nullptr || !(std::abs(*real) < 0x1p63) || std::trunc(*real) != *real) return {};
  return static_cast<std::int64_t>(*real);
}

std::optional<std::string_view> Attributes::text(std::string_view name) const {
  const auto* text = std::get_if<std::string>(find(name));
  return text != nullptr ? std::optional<std::string_view>(*text) : std::nullopt;
}

}  // namespace gnsspipe
