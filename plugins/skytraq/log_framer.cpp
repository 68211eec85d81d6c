#include "log_framer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace skytraq {
namespace {

/// Erased bytes between damage and the next record are padding if they are at least so many.
constexpr std::size_t min_padding = 2;

std::size_t count_erased(Bytes input) {
  return std::min(input.size(), as_text(input).find_first_not_of(static_cast<char>(erased)));
}

}  // namespace

Scan LogFramer::scan(Bytes input, bool at_end) {
  if (!on_track_) {
    const auto resumes = can_resume(input, at_end);
    if (!resumes) return Scan::more();
    if (!*resumes) return Scan::damage(1);
    on_track_ = true;
  }
  if (input[0] != erased) return scan_record(input, at_end);

  // Records are whole words, so a single 0xFF is a damaged type byte rather than padding.
  const std::size_t padding = count_erased(input);
  if (padding < min_padding && !in_padding_) {
    if (padding == input.size() && !at_end) return Scan::more();
    if (padding < input.size()) return lose_track("unknown record type 0xF");
  }
  in_padding_ = true;
  had_crc_ = false;
  base_.reset();  // Every sector starts with an absolute record.
  return Scan::filler(padding);
}

Scan LogFramer::scan_record(Bytes input, bool at_end) {
  const LogRecords::Shape& shape = records_.shape(input[0]);
  if (shape.size == 0) {
    cause_ = fmt::format("unknown record type 0x{:X}", input[0] >> 4);
    return lose_track(cause_);
  }
  if (input.size() < shape.size) return at_end ? lose_track("record cut short") : Scan::more();
  const Bytes record = input.first(shape.size);
  if (!shape.has_crc && as_text(record).ends_with("\xFF\xFF") &&
      shape.type == RecordType::compact) {
    // Power failed while it was written. No sound one ends so, since its spare bits are zero.
    return lose_track("record cut short");
  }
  // Else one damaged type byte would switch the check off.
  if (std::exchange(had_crc_, shape.has_crc) && !shape.has_crc)
    return lose_track("record without its CRC");
  if (shape.has_crc && !records_.has_right_crc(record)) return lose_track("wrong CRC");

  if (shape.type == RecordType::compact) {
    if (!base_) return lose_track("compact record with no full record before it");
    base_ = records_.advance(*base_, record);
    if (!is_plausible(base_->position)) return lose_track("impossible position");
  } else if (!is_sound_absolute(record)) {
    return lose_track("impossible position or time");
  } else if (shape.type == RecordType::full) {
    base_ = records_.point(record);
  } else {
    base_.reset();
  }
  in_padding_ = false;
  return Scan::frame(shape.size, static_cast<int>(shape.type));
}

Scan LogFramer::lose_track(std::string_view cause) {
  on_track_ = false;
  in_padding_ = had_crc_ = false;
  base_.reset();
  return Scan::damage(1, cause);
}

bool LogFramer::is_sound_absolute(Bytes record) const {
  constexpr auto week_seconds = static_cast<std::uint64_t>(seconds_per_week);
  if (records_.shape(record[0]).type == RecordType::full) {
    return records_.full.time_of_week.raw(record) <= week_seconds &&
           is_plausible(records_.full.position(record));
  }
  return records_.multi_hz.time_of_week.raw(record) <= week_seconds * 1000 &&
         is_plausible(records_.multi_hz.position(record));
}

std::optional<bool> LogFramer::can_resume(Bytes input, bool at_end, Duration max_step) const {
  const auto lacking = at_end ? std::optional(false) : std::nullopt;
  // A run of erased bytes that is longer than any record cannot be a part of one.
  constexpr std::size_t sure_padding = 24;
  if (input[0] == erased) {
    const std::size_t padding = count_erased(input.first(std::min(input.size(), sure_padding)));
    if (padding == sure_padding) return true;
    return padding == input.size() ? (at_end ? std::optional(padding >= min_padding) : std::nullopt)
                                   : false;
  }
  const LogRecords::Shape& shape = records_.shape(input[0]);
  if (shape.size == 0 || shape.type == RecordType::compact) return false;
  if (input.size() < shape.size) return lacking;
  const Bytes record = input.first(shape.size);
  if (!is_sound_absolute(record)) return false;
  if (shape.has_crc) return records_.has_right_crc(record);

  const Bytes rest = input.subspan(shape.size);
  if (rest.empty()) return at_end ? std::optional(true) : std::nullopt;
  if (rest[0] == erased) return true;
  const LogRecords::Shape& next = records_.shape(rest[0]);
  if (next.size == 0) return false;
  if (next.type == RecordType::compact) return shape.type == RecordType::full;
  if (rest.size() < next.size) return lacking;
  // Misaligned records pass for multi-Hz ones far more easily than for full ones.
  return is_sound_absolute(rest) &&
         (shape.type == RecordType::full || next.type == RecordType::full ||
          std::chrono::abs(records_.time(next.type, rest) - records_.time(shape.type, record)) <
              max_step);
}

}  // namespace skytraq
