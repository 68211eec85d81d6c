#include "stream.hpp"

#include <gnsspipe/nmea.hpp>
#include <gnsspipe/text.hpp>

#include <algorithm>

namespace skytraq {
namespace {

/// Two sectors: far enough to get past a damaged one.
constexpr std::size_t search_limit = 2 * sector_size;

bool is_message(Bytes bytes) { return bytes.size() > 2 && envelope().starts(bytes); }

/// Nothing if it takes more bytes to tell.
std::optional<bool> starts_message_or_sentence(Bytes input, bool at_end) {
  if (const auto sentence = scan_sentence(input, at_end)) {
    if (sentence->result == Scan::Result::more) return {};
    return sentence->result == Scan::Result::frame;
  }
  if (!envelope().starts(input)) return false;
  const Scan scan = SyncFramer({&envelope()}).scan(input, at_end);
  if (scan.result == Scan::Result::more) return {};
  return scan.result == Scan::Result::frame;
}

}  // namespace

Scan StreamFramer::scan(Bytes input, bool at_end) {
  return has_records_ ? log_.scan(input, at_end) : scan_without_records(input, at_end);
}

Scan StreamFramer::scan_without_records(Bytes input, bool at_end) {
  if (chosen_ == nullptr) chosen_ = choose(input, at_end);
  if (chosen_ == nullptr) return Scan::more();
  if (chosen_ == &messages_) return messages_.scan(input, at_end);
  // So far nothing has shown that this is a log, and messages may start late.
  const auto is_live = envelope().starts(input) ? starts_message_or_sentence(input, at_end) : false;
  if (!is_live) return Scan::more();
  if (*is_live) chosen_ = &messages_;
  const Scan scan = chosen_->scan(input, at_end);
  has_records_ = !*is_live && scan.result == Scan::Result::frame;
  return scan;
}

void StreamFramer::resync(std::uint64_t skipped) {
  // Only a receiver's port carries other protocols.
  if (!has_records_) chosen_ = &messages_;
  messages_.resync(skipped);
}

Framer* StreamFramer::choose(Bytes input, bool at_end) {
  for (; searched_ < std::min(input.size(), search_limit); ++searched_) {
    const Bytes rest = input.subspan(searched_);
    const auto is_live = starts_message_or_sentence(rest, at_end);
    // The very first record is aligned, so any time may pass before the second.
    const Duration max_step = searched_ == 0 ? Duration::max() : std::chrono::hours(1);
    const auto is_log = rest[0] == erased ? false : log_.can_resume(rest, at_end, max_step);
    if (!is_live || (!*is_live && !is_log)) return nullptr;
    if (*is_live) return &messages_;
    if (*is_log) return &log_;
  }
  if (searched_ < search_limit && !at_end) return nullptr;
  const std::string_view start = as_text(input.first(searched_));
  if (is_message(input) || std::all_of(start.begin(), start.end(), is_plain_text))
    return &messages_;
  return &log_;
}

void StreamDecoder::decode(const Frame& frame, DecoderOutput& out) {
  if (frame.type == 0) {
    decode_message(frame, out);
  } else {
    log_.decode(frame, out);
  }
}

OptionTable StreamEncoder::options() {
  OptionTable table = LogEncoder::options();
  table.insert(table.begin(),
               {.name = "format",
                .type = OptionType::choice,
                .fallback = "log",
                .help = "A logger's flash dump, or the binary messages that a receiver sends.",
                .choices = {"log", "messages"}});
  table.push_back(phase_option());
  return table;
}

StreamEncoder::StreamEncoder(const Setup& setup)
    : diagnostics_(setup.diagnostics),
      log_(setup),
      messages_(setup),
      as_messages_(setup.options.text("format") == "messages") {}

void StreamEncoder::encode(const Record& record, Output& out) {
  if (as_messages_) {
    messages_.encode(record, out);
  } else if (record.kind() == Kind::fix) {
    log_.encode(record, out);
  } else if (record.kind() != Kind::message) {
    ++left_out_[record.kind()];
  }
}

void StreamEncoder::replay(Bytes original, std::span<const Record> records, Output& out) {
  log_.replay(original, records, out);
}

/// An edited record is written in the form that it had.
void StreamEncoder::rewrite(Bytes original, const Record& record, Output& out) {
  if (is_message(original)) {
    messages_.encode(record, out);
  } else if (!as_messages_ && !original.empty() && record.kind() == Kind::fix) {
    log_.rewrite(original, record, out);
  } else {
    encode(record, out);
  }
}

void StreamEncoder::finish(Output& out) {
  if (!as_messages_) log_.finish(out);
  if (left_out_.total() != 0) {
    diagnostics_.note("a log holds only fixes; left out " + to_string(left_out_) +
                      ". -O format=messages keeps them");
  }
}

int probe_stream(Bytes head) {
  SyncFramer messages({&envelope()});
  const int message_score = probe_frames(messages, head);
  LogFramer log;
  const Census census = take_census(log, head);
  if (message_score >= score::likely || census.frames == 0) return message_score;
  if (census.damaged_bytes * 10 <= census.frame_bytes) return score::certain - score::margin;
  // Other files hold a few plausible records by chance, so mostly damage is no match.
  if (census.frame_bytes < census.damaged_bytes) return message_score;
  return census.frames >= 20 ? score::likely : score::possible;
}

void repair_stream(MutableBytes bytes) {
  log_records().repair(bytes);
  envelope().repair(bytes);
}

}  // namespace skytraq
