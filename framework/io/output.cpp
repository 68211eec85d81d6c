#include <gnsspipe/output.hpp>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>

namespace gnsspipe {
namespace {

/// Room for any one number.
constexpr std::size_t least_capacity = 64;

constexpr std::array<std::uint64_t, 20> powers_of_ten = [] {
  std::array<std::uint64_t, 20> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

constexpr std::array<char, 200> digit_pairs = [] {
  std::array<char, 200> pairs{};
  for (std::size_t i = 0; i < 100; ++i) {
    pairs[2 * i] = static_cast<char>('0' + i / 10);
    pairs[2 * i + 1] = static_cast<char>('0' + i % 10);
  }
  return pairs;
}();

int count_digits(std::uint64_t value) {
  // 1233/4096 is just above log10(2).
  const auto guess = static_cast<std::size_t>(std::bit_width(value | 1)) * 1233 / 4096;
  return static_cast<int>(guess) + ((value | 1) >= powers_of_ten[guess] ? 1 : 0);
}

/// Writes the last `count` digits so that they end at `end`, and returns the digits before them.
std::uint64_t put_digits(char* end, std::uint64_t value, int count) {
  for (; count >= 2; count -= 2, value /= 100) {
    end -= 2;
    std::memcpy(end, &digit_pairs[2 * (value % 100)], 2);
  }
  if (count == 0) return value;
  end[-1] = static_cast<char>('0' + value % 10);
  return value / 10;
}

/// Writes a value below 10^8 as eight digits, splitting all of them at once within one word.
void put_eight_digits(char* start, std::uint64_t value) {
  const std::uint64_t fours = value / 10'000 | (value % 10'000) << 32;
  const std::uint64_t hundreds = (fours * 10'486 >> 20) & 0x7F'0000'007F;
  const std::uint64_t pairs = hundreds | (fours - 100 * hundreds) << 16;
  const std::uint64_t tens = (pairs * 103 >> 10) & 0xF'000F'000F'000F;
  std::uint64_t digits = tens | (pairs - 10 * tens) << 8 | 0x3030'3030'3030'3030;
  if (std::endian::native == std::endian::big) digits = __builtin_bswap64(digits);
  std::memcpy(start, &digits, sizeof digits);
}

/// `magnitude * scale` to the nearest integer, as if the product were exact. It is below 2^52.
std::uint64_t round_product(double magnitude, double scale) {
  const double product = magnitude * scale;
  const auto below = static_cast<std::int64_t>(product);
  const double excess = product - static_cast<double>(below);
  bool up = excess > 0.5;
  if (excess == 0.5) {
    const double lost = std::fma(magnitude, scale, -product);
    up = lost > 0 || (lost == 0 && below % 2 != 0);
  }
  return static_cast<std::uint64_t>(below) + (up ? 1 : 0);
}

}  // namespace

Output::Output(std::size_t capacity)
    : buffer_(std::max(capacity, least_capacity)),
      next_(buffer_.data()),
      end_(next_ + buffer_.size()) {}

void Output::spill() {
  const std::string_view text = buffered();
  next_ = buffer_.data();
  drained_ += text.size();
  if (!text.empty()) drain(text);
}

void Output::restart() {
  next_ = buffer_.data();
  drained_ = 0;
}

/// Claims so many characters, which must be fewer than the buffer holds.
inline char* Output::reserve(std::size_t size) {
  if (size > room()) spill();
  next_ += size;
  return next_ - size;
}

inline void Output::pad(int count, char fill) {
  for (; count > 0; --count) *this << fill;
}

Output& Output::write_long(std::string_view text) {
  spill();
  if (text.size() < room()) return *this << text;
  drained_ += text.size();
  drain(text);
  return *this;
}

Output& Output::operator<<(double value) {
  // Plain decimals where they are not absurdly long, as people and spreadsheets expect.
  const double magnitude = std::abs(value);
  const bool plain = magnitude == 0 || (magnitude >= 1e-4 && magnitude < 1e15);
  std::array<char, 40> text{};
  const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
  char* const end = std::to_chars(text.begin(), text.end(), value + 0.0, format).ptr;
  return *this << std::string_view(text.data(), static_cast<std::size_t>(end - text.data()));
}

Output& Output::operator<<(const Fixed& number) {
  const int decimals = std::clamp(number.decimals, 0, 15);
  const auto scale =
      static_cast<double>(static_cast<std::int64_t>(powers_of_ten[static_cast<size_t>(decimals)]));
  const double magnitude = std::abs(number.value);
  if (!(magnitude * scale < 0x1p52)) [[unlikely]] {
    std::array<char, 340> text{};
    char* const end =
        std::to_chars(text.begin(), text.end(), number.value, std::chars_format::fixed, decimals)
            .ptr;
    pad(number.width - static_cast<int>(end - text.data()), ' ');
    return *this << std::string_view(text.data(), static_cast<std::size_t>(end - text.data()));
  }
  const std::uint64_t digits = round_product(magnitude, scale);
  const int sign = number.value < 0 && digits != 0 ? 1 : 0;
  const int whole_digits = std::max(count_digits(digits) - decimals, 1);
  const int fraction = decimals > 0 ? decimals + 1 : 0;
  const int padding = std::max(number.width - sign - whole_digits - fraction, 0);

  // Each part is copied as a whole block, and the next overwrites what was too much.
  constexpr int block = 16;
  pad(padding - block, number.fill);
  if (room() < least_capacity) spill();
  std::array<char, 2 * block> text{};
  put_eight_digits(text.data(), digits / 100'000'000);
  put_eight_digits(text.data() + 8, digits % 100'000'000);
  char* next = next_;
  std::memset(next, number.fill, block);
  next += std::min(padding, block);
  *next = '-';
  next += sign;
  std::memcpy(next, text.data() + block - decimals - whole_digits, block);
  next += whole_digits;
  *next = '.';
  std::memcpy(next + 1, text.data() + block - decimals, block);
  next_ = next + fraction;
  return *this;
}

Output& Output::operator<<(const Padded& number) {
  const bool negative = number.value < 0;
  const auto bits = static_cast<std::uint64_t>(number.value);
  const std::uint64_t magnitude = negative ? 0 - bits : bits;
  const int length = count_digits(magnitude);
  pad(number.width - length - (negative ? 1 : 0), number.fill);
  if (negative) *this << '-';
  put_digits(reserve(static_cast<std::size_t>(length)) + length, magnitude, length);
  return *this;
}

Output& Output::operator<<(const Hex& number) {
  const std::string_view digits = number.upper_case ? "0123456789ABCDEF" : "0123456789abcdef";
  const int length = (static_cast<int>(std::bit_width(number.value | 1)) + 3) / 4;
  pad(number.width - length, '0');
  char* next = reserve(static_cast<std::size_t>(length));
  for (int place = length - 1; place >= 0; --place) {
    *next++ = digits[(number.value >> (4 * place)) & 15];
  }
  return *this;
}

Output& Output::operator<<(Time time) {
  using namespace std::chrono_literals;
  time = time.rounded(1ms);
  if (!shown_second_ || time < *shown_second_ || time - *shown_second_ >= 1s) {
    const Calendar calendar = time.calendar();
    shown_second_ = time - calendar.fraction;
    std::memcpy(shown_text_.data(), "0000-00-00T00:00:00.", shown_text_.size());
    const auto put = [&](std::size_t end, int value, int count) {
      put_digits(shown_text_.data() + end, static_cast<std::uint64_t>(value), count);
    };
    put(4, calendar.year, 4);
    put(7, calendar.month, 2);
    put(10, calendar.day, 2);
    put(13, calendar.hour, 2);
    put(16, calendar.minute, 2);
    put(19, calendar.second, 2);
  }
  char* const start = reserve(24);
  std::memcpy(start, shown_text_.data(), shown_text_.size());
  put_digits(start + 23, static_cast<std::uint64_t>((time - *shown_second_) / 1ms), 3);
  start[23] = 'Z';
  return *this;
}

}  // namespace gnsspipe
