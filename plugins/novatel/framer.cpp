#include "framer.hpp"

#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <algorithm>

#include "header.hpp"

namespace novatel {
namespace {

constexpr std::size_t crc_digits = 8;
constexpr std::size_t max_name = 48;
/// RXCONFIG holds a whole log, and quoted text may hold anything. But after so many of `#%*`
/// a log is given up, which keeps the time linear.
constexpr int max_marks = 12;
constexpr std::string_view indent = "<  ";
constexpr std::string_view sync_start = "\xAA\x44";
constexpr std::string_view cut_short = "log cut short";
constexpr std::string_view headless = "log without its start";

constexpr bool is_in_line(char c) { return (c >= ' ' && c <= '~') || c == '\t'; }
constexpr bool starts_ascii(char c) { return c == '#' || c == '%'; }

/// The index after the line end at `at`, if one is there. Nothing if it takes more bytes to tell.
std::optional<std::size_t> skip_line_end(std::string_view text, std::size_t at, bool at_end) {
  // A copy in text mode doubles the CR.
  for (int count = 0; count < 2 && at < text.size() && text[at] == '\r'; ++count) ++at;
  if (at == text.size()) return at_end ? std::optional(at) : std::nullopt;
  return text[at] == '\n' ? at + 1 : at;
}

/// Whether two names follow the first character, which tells a log from a comment or a reply.
/// Nothing if the text ends first.
std::optional<bool> has_names(std::string_view text, char separator) {
  std::size_t at = 1;
  for (int name = 0; name < 2; ++name, ++at) {
    const std::size_t start = at;
    while (at < text.size() && at < start + max_name && is_name_character(text[at])) ++at;
    if (at == text.size()) return {};
    if (at == start || text[at] != separator) return false;
  }
  return true;
}

/// The checksum after the `*` at the start of the text.
std::optional<std::uint64_t> stated_crc(std::string_view text) {
  if (text.size() <= crc_digits || text[0] != '*') return {};
  const std::string_view digits = text.substr(1, crc_digits);
  return digits.find_first_of(" \t\r\n+") == digits.npos ? parse_hex(digits) : std::nullopt;
}

bool is_abbreviated_header(std::string_view line) {
  const auto words = split_words(line);
  return (words.size() == 10 && parse_number(words[6])) ||
         (words.size() == 3 && parse_integer(words[1]) && parse_number(words[2]));
}

/// One wrong length in 256 passes OEM3's checksum, so look for the frames that it would swallow.
std::optional<std::size_t> find_inner_frame(Bytes frame) {
  for (std::size_t at = 1; (at = as_text(frame).find(sync_start, at)) != std::string::npos; ++at) {
    const Bytes rest = frame.subspan(at);
    if (envelopes().oem3.frame_size(rest) || as_text(rest).starts_with("\xAA\x44\x12\x1C")) {
      return at;
    }
  }
  return {};
}

}  // namespace

Scan LogFramer::scan(Bytes input, bool at_end) {
  const char first = as_text(input)[0];
  const auto oem3_size =
      envelopes().oem3.starts(input) ? envelopes().oem3.frame_size(input) : std::nullopt;
  // OEM3 has no trailer, so its XOR cannot tell a lost 0xAA from the one that starts the next
  // frame.
  const std::string_view from_last =
      oem3_size && *oem3_size <= input.size() ? as_text(input).substr(*oem3_size - 1) : "";
  if (from_last == sync_start.substr(0, 1) && !at_end) return Scan::more();
  std::optional<Scan> found;
  if (after_line_or_frame_ && is_in_line(first) && !starts_ascii(first) && first != '<' &&
      first != '$') {
    found = scan_remnant(as_text(input), at_end);
  }
  Scan scan = found ? *found : SyncFramer::scan(input, at_end);
  if (scan.result == Scan::Result::more) return scan;
  if (scan.result == Scan::Result::frame && oem3_size) {
    if (const auto at = find_inner_frame(input.first(scan.size))) {
      scan = Scan::damage(*at, "frame cut short");
    } else if (from_last.starts_with(sync_start)) {
      scan = Scan::damage(scan.size - 1, "frame cut short");
    }
  }
  progress_ = {};
  after_line_or_frame_ =
      scan.result == Scan::Result::frame || is_line_end(as_text(input)[scan.size - 1]);
  return scan;
}

void LogFramer::resync(std::uint64_t skipped) {
  SyncFramer::resync(skipped);
  progress_ = {};
  after_line_or_frame_ = true;
}

std::optional<Scan> LogFramer::scan_text(Bytes input, bool at_end) {
  const std::string_view text = as_text(input);
  if (text[0] == '<') return scan_abbreviated(text, at_end);
  const auto is_log = has_names(text, ',');
  if (!is_log) return at_end ? Scan::damage(1, cut_short) : Scan::more();
  return *is_log ? scan_ascii(text, at_end) : scan_remnant(text, at_end);
}

Scan LogFramer::scan_ascii(std::string_view text, bool at_end) {
  const std::size_t end = std::min(text.size(), max_text_log);
  std::size_t at = progress_.next;
  for (; at < end; ++at) {
    if (text[at] > '*' && text[at] <= '~') continue;
    if (!is_in_line(text[at])) break;
    if (text[at] == '*') {
      progress_.next = at;
      if (text.size() - at <= crc_digits && !at_end) return Scan::more();
      const auto stated = stated_crc(text.substr(at));
      if (stated && *stated == envelopes().crc(text.substr(1, at - 1))) {
        const auto size = skip_line_end(text, at + 1 + crc_digits, at_end);
        return size ? Scan::frame(*size) : Scan::more();
      }
      progress_.wrong_checksum = stated.has_value();
    }
    if ((text[at] == '*' || starts_ascii(text[at])) && ++progress_.marks > max_marks) break;
  }
  progress_.next = at;
  if (at == max_text_log) return Scan::damage(1, "log too long");
  if (at == text.size() && !at_end) return Scan::more();
  return Scan::damage(1, progress_.wrong_checksum ? "wrong checksum" : cut_short);
}

/// With no end mark, the log ends before the first line that is not indented, or not whole.
std::optional<Scan> LogFramer::scan_abbreviated(std::string_view text, bool at_end) {
  if (text.starts_with(indent)) return Scan::damage(1, headless);
  const auto is_log = indent.starts_with(text) ? std::nullopt : has_names(text, ' ');
  if (!is_log && !at_end) return Scan::more();
  if (is_log != true) return {};

  auto& [at, line, marks, quoted, wrong_checksum] = progress_;
  for (; at < max_text_log; ++at) {
    if (at >= text.size() && !at_end) return Scan::more();
    if (at >= text.size()) break;
    const char c = text[at];
    if (is_line_end(c)) {
      if (line == 0 && !is_abbreviated_header(text.substr(0, at))) return {};
      const auto next = skip_line_end(text, at, at_end);
      if (!next || (text.size() < *next + indent.size() && !at_end)) return Scan::more();
      if (!text.substr(*next).starts_with(indent)) return Scan::frame(*next);
      at = line = *next;
      quoted = false;
    } else if (c == '"') {
      quoted = !quoted;
    } else if (!is_in_line(c) || (!quoted && (c == '<' || c == '#'))) {
      break;
    }
  }
  return Scan::damage(std::max<std::size_t>(line, 1), cut_short);
}

/// Text that ends as an ASCII log does is no prompt or comment, but what is left of a log.
std::optional<Scan> LogFramer::scan_remnant(std::string_view text, bool at_end) {
  std::size_t& at = progress_.next;
  const std::size_t end = std::min(text.size(), max_text_log);
  const auto is_in_sync = [&] { return at < end && text.substr(at - 1).starts_with(sync_start); };
  while (at < end && !is_line_end(text[at]) && !starts_ascii(text[at]) && !is_in_sync()) ++at;
  if (at == text.size() && at < max_text_log && !at_end) return Scan::more();
  const std::size_t size = is_in_sync() ? at - 1 : at;
  if (size <= crc_digits || !stated_crc(text.substr(size - crc_digits - 1))) return {};
  return Scan::damage(size, headless);
}

bool is_one_frame(Bytes bytes) {
  const Scan scan = LogFramer().scan(bytes, true);
  return scan.result == Scan::Result::frame && scan.size == bytes.size();
}

int probe_logs(Bytes head) {
  LogFramer framer;
  return probe_frames(framer, head);
}

void repair_logs(MutableBytes bytes) {
  for (const Envelope* envelope : envelopes().all()) envelope->repair(bytes);
  const std::string_view text = as_text(bytes);
  std::optional<std::size_t> start;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!is_in_line(text[at])) start.reset();
    if (starts_ascii(text[at])) start = at + 1;
    if (start && stated_crc(text.substr(at))) {
      const auto crc = fmt::format("{:08x}", envelopes().crc(text.substr(*start, at - *start)));
      std::copy(crc.begin(), crc.end(), &bytes[at + 1]);
      start.reset();
    }
  }
}

}  // namespace novatel
