#include "track.hpp"

#include <algorithm>

#include "extension.hpp"

namespace falcom {
namespace {

std::chrono::seconds whole_seconds(Time time) {
  return std::chrono::floor<std::chrono::seconds>(time.count(TimeScale::utc));
}

/// Such bytes read alike at every offset, so they do not show where an entry starts.
bool is_mostly_one_byte(Bytes bytes) {
  return std::any_of(bytes.begin(), bytes.end(), [&](std::uint8_t byte) {
    return 2 * std::count(bytes.begin(), bytes.end(), byte) > std::ssize(bytes);
  });
}

}  // namespace

Track::Track(const ReferenceTime& reference)
    : reference_(&reference),
      latest_(reference.at ? whole_seconds(*reference.at) + time_period
                           : whole_seconds(reference.now) + std::chrono::days(366)) {}

std::chrono::seconds Track::resolve(const Entry& full) const {
  // The reserved bits count as part of the time only where that gives one which has been.
  const std::chrono::seconds widened = full.time() + full.era() * time_period;
  if (full.era() != 0 && widened <= std::min(latest_, whole_seconds(reference_->now))) {
    return widened;
  }
  const auto time = reference_->resolve(TimeScale::utc, full.time(), time_period);
  return time ? whole_seconds(*time) : full.time();
}

Verdict Track::follow(Bytes bytes) {
  const Entry entry(bytes);
  advance(entry);
  if (!point_) return {"deltas with no full entry before them"};
  if (entry.is_blank()) return {"zero bytes in place of an entry"};
  if (!is_plausible(point_->position) && (entry.is_valid() || point_->position != Ecef{})) {
    return {"impossible position"};
  }
  if (point_->time > latest_) return {"impossible time"};
  if (bytes.size() == entry.size()) return {};

  const Bytes extra = bytes.subspan(entry.size());
  const auto extension = Extension::parse(extra);
  if (!extension) return {"extension too short for its sections"};
  if (extension->is_understood()) return {};
  // A false length shows by the entries that it would swallow.
  if (starts_erased(bytes) || holds_typical_entry(extra)) return {"extension with a false length"};
  return {.doubtful = true};
}

bool hides_full_entry(const Point& last, Bytes bytes, std::size_t size) {
  constexpr std::chrono::seconds soon = std::chrono::days(1);
  constexpr double near = 1'000'000;
  const EntryFields& full = fields_of(EntryType::full);
  for (std::size_t at = 1; at < size && at + full.layout.size() <= bytes.size(); ++at) {
    const Bytes rest = bytes.subspan(at);
    if (type_of(rest[0]) != EntryType::full) continue;
    const std::chrono::seconds time(full.time.integer(rest));
    if (in_period(time - last.time + soon) > 2 * soon) continue;
    if (is_mostly_one_byte(rest.first(full.layout.size()))) continue;
    const Ecef position = Entry(rest).position();
    if (is_plausible(position) && norm(position - last.position) < near) return true;
  }
  return false;
}

}  // namespace falcom
