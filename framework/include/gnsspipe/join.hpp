#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace gnsspipe {

/// Lists items, or some part of each, for a message.
template <class Range, class Name = std::identity>
std::string join(const Range& items, Name name = {}, std::string_view separator = ", ") {
  std::string text;
  for (const auto& item : items) {
    if (!text.empty()) text += separator;
    text += std::invoke(name, item);
  }
  return text;
}

}  // namespace gnsspipe
