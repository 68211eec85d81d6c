#include "numbers.hpp"

#include <gnsspipe/text.hpp>

#include <fmt/format.h>

namespace rinex {

std::optional<double> parse_real(std::string_view text) {
  text = trim(text);
  std::array<char, 32> plain{};
  if (text.size() >= plain.size()) return {};
  const bool lacks_letter = text.size() > 4 && is_digit(text[text.size() - 5]) &&
                            (text[text.size() - 4] == '-' || text[text.size() - 4] == '+');
  std::size_t length = 0;
  for (std::size_t index = 0; index < text.size(); ++index) {
    if (lacks_letter && index + 4 == text.size()) plain[length++] = 'E';
    plain[length++] = text[index] == 'D' || text[index] == 'd' ? 'E' : text[index];
  }
  return parse_number({plain.data(), length});
}

std::optional<int> to_int(std::optional<double> value) {
  if (!value || !(std::abs(*value) < 1e9) || *value != std::floor(*value)) return {};
  return static_cast<int>(*value);
}

std::string format_real(double value, int decimals) {
  return fmt::format("{: .{}E}", std::abs(value) < 1e-99 ? 0.0 : value, decimals);
}

}  // namespace rinex
