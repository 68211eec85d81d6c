#include <gnsspipe/bytes.hpp>
#include <gnsspipe/text.hpp>

namespace gnsspipe {
namespace {

constexpr int hex_digit(char c) {
  if (is_digit(c)) return c - '0';
  if (c >= 'a' && c <= 'f') return c - 'a' + 10;
  if (c >= 'A' && c <= 'F') return c - 'A' + 10;
  return -1;
}

}  // namespace

std::string to_hex(Bytes bytes) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text(2 * bytes.size(), '\0');
  char* next = text.data();
  for (const std::size_t byte : bytes) {
    *next++ = digits[byte >> 4];
    *next++ = digits[byte & 15];
  }
  return text;
}

std::optional<ByteBuffer> from_hex(std::string_view text) {
  ByteBuffer bytes;
  bytes.reserve(text.size() / 2);
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_space(text[at])) continue;
    const int high = hex_digit(text[at]);
    const int low = ++at < text.size() ? hex_digit(text[at]) : -1;
    if (high < 0 || low < 0) return {};
    bytes.push_back(static_cast<std::uint8_t>(high * 16 + low));
  }
  return bytes;
}

}  // namespace gnsspipe
