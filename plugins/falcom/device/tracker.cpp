#include "device/tracker.hpp"

#include <gnsspipe/escape.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include "device/actions.hpp"

namespace falcom {
namespace {

/// How long the true reply may trail one that was only a repeat.
constexpr Duration repeat_wait = std::chrono::milliseconds(100);

bool has_line(std::string_view text, std::string_view line) {
  return text.find(line) != std::string_view::npos;
}

}  // namespace

std::optional<Tracker::Reply> Tracker::take_reply(std::string_view title) {
  const std::string opening = std::string(title) + std::string(reply::line_end);
  std::string_view text = as_text(link_.received());
  const std::size_t start = text.find(opening);
  if (start == std::string_view::npos) {
    link_.consume(text.size() - std::min(text.size(), opening.size()));
    return {};
  }
  link_.consume(start);
  text.remove_prefix(start + opening.size());

  // The payload may hold anything, so the end is sought only behind it.
  const bool has_packet = title == reply::read && !text.starts_with('$');
  const std::size_t length = has_packet ? stated_length(as_bytes(text)) : 0;
  const std::size_t after = has_packet ? packet_header_size + length : 0;
  const std::size_t end = text.find(reply::end, after);
  if (end == std::string_view::npos) return {};

  Reply found{.text = std::string(text.substr(after, end - after))};
  append(found.payload, as_bytes(text.substr(after - length, length)));
  link_.consume(opening.size() + end + reply::end.size());
  if (has_packet && found.text.find(reply::line_end) > 1) {
    throw ReadoutFailed("a packet did not end where its length says");
  }
  return found;
}

Task<std::optional<Tracker::Reply>> Tracker::next_reply(std::string_view title, Deadline deadline) {
  for (;;) {
    if (auto found = take_reply(title)) co_return found;
    const bool more = co_await link_.wait(deadline);
    if (!more) co_return std::nullopt;
  }
}

Task<Tracker::Reply> Tracker::ask(std::string command, std::string_view title) {
  link_.discard();
  link_.send(command + std::string(reply::line_end));
  auto found = co_await next_reply(title, link_.after(timeout_));
  if (!found) throw ReadoutFailed(link_.no_reply(command).what());
  if (!has_line(found->text, reply::success)) {
    constexpr std::size_t shown = 200;
    std::string answer;
    for (const std::string_view word : split_words(found->text)) (answer += ' ') += word;
    throw ReadoutFailed(
        fmt::format("the tracker answered {} with{}", command, printable(answer.substr(0, shown))));
  }
  co_return std::move(*found);
}

Task<std::optional<std::size_t>> Tracker::set_read(std::string selection) {
  last_payload_.clear();
  const std::string command = std::string(set_read_command) + selection;
  const Reply found = co_await ask(command, reply::set_read);
  // As in `$107 Bytes (0 KB) estimated for readout inside history`.
  const std::string_view before = std::string_view(found.text).substr(0, found.text.find(" Bytes"));
  const auto size = parse_integer(before.substr(before.rfind('$') + 1));
  if (!size || *size < 0) co_return std::nullopt;
  co_return static_cast<std::size_t>(*size);
}

Task<ReadReply> Tracker::read() {
  const std::string command(read_command);
  Reply found = co_await ask(command, reply::read);
  // Packets have no numbers, and those of a parked vehicle can be alike. Only a second reply to
  // the one command shows that the first was a repeat.
  if (found.payload == last_payload_) {
    auto second = co_await next_reply(reply::read, link_.after(repeat_wait));
    if (second) found = std::move(*second);
  }
  last_payload_ = found.payload;
  const bool is_last = has_line(found.text, reply::completed);
  if (found.payload.empty() && !is_last) throw ReadoutFailed("a reply held no packet");
  ReadReply result{std::move(found.payload), is_last};
  co_return result;
}

}  // namespace falcom
