#include "transport.hpp"

#include <gnsspipe/text.hpp>

#include <limits>
#include <utility>

#include "track.hpp"

namespace falcom {
namespace {

constexpr std::size_t max_line_length = 1024;
constexpr std::size_t max_trailer_size = 3;
constexpr std::size_t max_wrapped_size = packet_header_size + max_packet_size + max_trailer_size;
/// So much text between two packets, and an entry no longer continues from one to the other.
constexpr std::size_t max_lookahead = std::size_t{256} << 10;

/// A line of the terminal's text, or its end.
std::optional<Scan> scan_line(Bytes input, bool at_end) {
  if (input[0] == '\r' || input[0] == '\n') return Scan::filler(1);
  const std::string_view text = as_text(input).substr(0, max_line_length);
  const bool may_be_byte_order_mark = input[0] == 0xEF;
  if (!is_plain_text(text[0]) && text[0] != '\x1B' && !may_be_byte_order_mark) return {};
  std::size_t size = 0;
  while (size < text.size() &&
         (input[size] >= ' ' || input[size] == '\t' || is_editing_key(text[size])))
    ++size;
  if (size == max_line_length) return {};
  if (size == text.size() && !at_end) return Scan::more();
  if (size < text.size() && text[size] != '\r' && text[size] != '\n') return {};

  const std::string_view line = text.substr(0, size);
  if (line.ends_with(reply::read)) return frame_of(Piece::read_reply, size);
  if (line.ends_with(reply::completed) || line.ends_with(reply::set_read)) {
    return frame_of(Piece::readout_edge, size);
  }
  return Scan::filler(size);
}

/// Whether each whole entry in the bytes is possible, at any date.
bool holds_possible_entries(Bytes bytes) {
  const ReferenceTime far_future{.now = Time() + 3 * time_period};
  Track track(far_future);
  for (std::size_t size = entry_size(bytes); size <= bytes.size(); size = entry_size(bytes)) {
    if (!track.follow(bytes.first(size)).fault.empty()) return false;
    bytes = bytes.subspan(size);
  }
  return true;
}

/// A full entry with under three satellites begins like a packet's length, and CR LF can follow
/// at that distance by chance. Such bytes are a packet unless only the other reading is possible.
bool is_rather_packet(Bytes input) {
  const std::size_t length = stated_length(input);
  const Bytes payload = input.subspan(packet_header_size, length);
  if (!starts_full_entry(payload)) return false;
  return holds_possible_entries(payload) ||
         !holds_possible_entries(input.first(packet_header_size + length + reply::line_end.size()));
}

}  // namespace

std::size_t stated_length(Bytes packet) {
  static const Field& length = history_layout("packet")["length"];
  return length.raw(packet);
}

std::optional<Scan> Transport::scan(Bytes input, bool at_end) {
  if (trailer_ != 0) return frame_of(Piece::packet_end, std::exchange(trailer_, 0));

  const std::size_t length = stated_length(input);
  const std::size_t full_size = fields_of(EntryType::full).layout.size();
  const std::size_t needed =
      std::max(in_packets_ ? 0 : full_size, length <= max_packet_size ? length + 2 : 0);
  const auto trailer = find_trailer(input);
  if (!at_end && input.size() < packet_header_size + needed + (trailer ? 0 : 1)) {
    return Scan::more();
  }
  const bool may_be_bare = !in_packets_ && !after_text_ && starts_full_entry(input);
  if (trailer && (!may_be_bare || is_rather_packet(input))) {
    has_extra_byte_ = *trailer == max_trailer_size;
    return open(Piece::packet_start, length, *trailer);
  }
  if (!may_be_bare) {
    if (const auto line = scan_line(input, at_end)) {
      after_text_ = after_text_ || line->result != Scan::Result::more;
      in_packets_ = in_packets_ || line->result == Scan::Result::frame;
      return line;
    }
    if (const auto broken = scan_broken(input, at_end)) return broken;
  }
  payload_ = std::numeric_limits<std::size_t>::max();
  return {};
}

Scan Transport::open(Piece piece, std::size_t payload, std::size_t trailer) {
  in_packets_ = true;
  payload_ = payload;
  trailer_ = trailer;
  return frame_of(piece, packet_header_size);
}

/// A packet that does not end where it says. Its full entries may still be of use.
std::optional<Scan> Transport::scan_broken(Bytes input, bool at_end) {
  constexpr std::size_t window = 2 * max_wrapped_size;
  if (input.size() <= window && !at_end) return Scan::more();
  const bool sees_end = input.size() <= window;
  input = input.first(std::min(input.size(), window));

  const std::size_t header = std::min(input.size(), packet_header_size);
  const std::size_t length = stated_length(input);
  const Bytes rest = input.subspan(header);
  const bool has_header = header == packet_header_size && length <= max_packet_size;
  in_packets_ = in_packets_ || (has_header && starts_full_entry(rest));
  const auto seam = find_seam(input, sees_end && in_packets_);
  if (!seam && !in_packets_) return {};
  if (!seam && has_header && sees_end && rest.size() < length + max_trailer_size) {
    if (rest.size() < length) return open(Piece::cut_packet, rest.size(), 0);
    return open(Piece::packet_start, length, rest.size() - length);
  }

  in_packets_ = true;
  std::size_t size = seam.value_or(std::min(input.size(), max_packet_size));
  if (seam) trailer_ = reply::line_end.size();
  if (seam && size > header && has_extra_byte_.value_or(false)) {
    --size;
    ++trailer_;
  }
  payload_ = size - std::min(size, header);
  return Scan::damage(size - payload_, "packet does not end where its length says");
}

std::optional<std::size_t> Transport::find_trailer(Bytes bytes) const {
  const std::size_t length = stated_length(bytes);
  if (length > max_packet_size || bytes.size() <= packet_header_size + length) return {};
  const std::string_view after = as_text(bytes).substr(packet_header_size + length);
  if (after.starts_with(reply::line_end)) return reply::line_end.size();
  // Among packets without one, an extra byte other than zero is rather one that was pushed out.
  const bool may_be_extra = after[0] == '\0' || has_extra_byte_.value_or(true);
  if (may_be_extra && after.substr(1).starts_with(reply::line_end)) return max_trailer_size;
  return {};
}

/// The first CR LF that a reply, another packet or the end follows.
std::optional<std::size_t> Transport::find_seam(Bytes bytes, bool at_end) const {
  const std::string_view text = as_text(bytes);
  for (std::size_t at = text.find(reply::line_end, 1); at <= max_packet_size;
       at = text.find(reply::line_end, at + 1)) {
    const std::string_view next = text.substr(at + reply::line_end.size());
    if ((next.empty() && at_end) || next.starts_with("$<") || next.starts_with("$GP") ||
        next.starts_with("$SUCCESS\r\n$<") || next.starts_with(reply::completed) ||
        find_trailer(as_bytes(next))) {
      return at;
    }
  }
  return {};
}

Bytes Lookahead::entry(std::size_t offset) {
  for (std::size_t size = 1;;) {
    const Bytes bytes = peek(offset, size);
    if (bytes.size() < size) return {};
    size = entry_size(bytes);
    if (size <= bytes.size()) return bytes.first(size);
  }
}

void Lookahead::gather(std::size_t size) {
  if (passed_ == 0) scratch_.clear();
  while (scratch_.size() < size && !ended_ && !starved_) {
    const Bytes rest = input_.subspan(passed_);
    if (passed_ >= max_lookahead || (rest.empty() && at_end_)) {
      ended_ = true;
    } else if (rest.empty()) {
      starved_ = true;
    } else if (const std::size_t count = std::min(rest.size(), transport_.payload()); count != 0) {
      append(scratch_, rest.first(count));
      transport_.take(count);
      passed_ += count;
    } else if (const auto scan = transport_.scan(rest, at_end_)) {
      starved_ = scan->result == Scan::Result::more;
      ended_ = breaks_history(*scan);
      passed_ += scan->size;
    }
  }
  seen_ = scratch_;
}

}  // namespace falcom
