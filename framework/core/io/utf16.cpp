#include <gnsspipe/text.hpp>

#include <algorithm>

#include "core/io/source.hpp"

namespace gnsspipe {
namespace {

constexpr char32_t utf16_mark = 0xFEFF;
constexpr char32_t replacement_character = 0xFFFD;

char32_t unit_at(Bytes bytes, std::size_t at, Utf16Order order) {
  const char32_t first = bytes[at];
  const char32_t second = bytes[at + 1];
  return order == Utf16Order::little ? second << 8 | first : first << 8 | second;
}

void append_utf8(ByteBuffer& text, char32_t code) {
  const int tails = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  const char32_t lead = tails == 0 ? 0 : 0xF80U >> tails;
  text.push_back(static_cast<std::uint8_t>(lead | code >> (6 * tails)));
  for (int tail = tails - 1; tail >= 0; --tail) {
    text.push_back(static_cast<std::uint8_t>(0x80 | ((code >> (6 * tail)) & 0x3F)));
  }
}

class Utf16Source final : public FilterSource {
 public:
  Utf16Source(std::unique_ptr<Source> source, Utf16Order order)
      : FilterSource(std::move(source)), order_(order) {}

  std::size_t read_some(MutableBytes buffer) override {
    while (unread_.empty()) {
      const std::size_t count = inner().read_some(MutableBytes(units_).subspan(odd_bytes_));
      if (count == 0) return 0;
      convert(odd_bytes_ + count);
    }
    return take_some(unread_, buffer);
  }

 private:
  bool holds_bytes() const override { return !unread_.empty(); }

  void convert(std::size_t size) {
    text_.clear();
    for (std::size_t at = 0; at + 1 < size; at += 2) add(unit_at(units_, at, order_));
    odd_bytes_ = size % 2;
    units_[0] = units_[size - 1];
    unread_ = text_;
  }

  void add(char32_t unit) {
    const bool high = unit >= 0xD800 && unit < 0xDC00;
    const bool low = unit >= 0xDC00 && unit < 0xE000;
    if (high_surrogate_ != 0 && low) {
      append_utf8(text_, 0x10000 + ((high_surrogate_ & 0x3FF) << 10) + (unit & 0x3FF));
    } else {
      if (high_surrogate_ != 0 || low) append_utf8(text_, replacement_character);
      if (!high && !low && unit != utf16_mark) append_utf8(text_, unit);
    }
    high_surrogate_ = high ? unit : 0;
  }

  Utf16Order order_;
  ByteBuffer units_ = ByteBuffer(std::size_t{64} << 10);
  std::size_t odd_bytes_{};
  char32_t high_surrogate_{};
  ByteBuffer text_;
  Bytes unread_;
};

}  // namespace

std::optional<Utf16Order> find_utf16(Bytes head) {
  const std::size_t units = std::min<std::size_t>(head.size() / 2, 32);
  if (units == 0) return {};
  for (const Utf16Order order : {Utf16Order::little, Utf16Order::big}) {
    std::size_t ascii = 0;
    for (std::size_t index = 0; index < units; ++index) {
      const char32_t unit = unit_at(head, 2 * index, order);
      if (unit < 0x80 && is_plain_text(static_cast<char>(unit))) ++ascii;
    }
    // Binary data may begin like a mark, so even then most of the start must be text.
    const bool marked = unit_at(head, 0, order) == utf16_mark;
    if (marked ? 2 * (ascii + 1) > units : ascii == units && units >= 8) return order;
  }
  return {};
}

std::unique_ptr<Source> transcode_utf16(std::unique_ptr<Source> source, Utf16Order order) {
  return std::make_unique<Utf16Source>(std::move(source), order);
}

}  // namespace gnsspipe
