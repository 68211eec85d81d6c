#include "sets.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mtk_epo {

std::size_t EpoSet::count() const {
  return static_cast<std::size_t>(
      std::count_if(slots.begin(), slots.end(), [](const auto& slot) { return slot.has_value(); }));
}

std::size_t EpoSet::reach() const {
  std::size_t end = slots.size();
  while (end > 0 && !slots[end - 1]) --end;
  return end;
}

std::optional<std::string_view> EpoSets::objection(const PlacedRecord& placed) const {
  if (!placed.slot) return "an EPO set has slots for GPS and GLONASS satellites only";
  if (!empty() && placed.record.generation() != generation_) {
    return "records of 60 and of 72 bytes cannot share a file";
  }
  if (size() == capacity && !sets_.contains(placed.record.start())) {
    return "more than a year of EPO sets";
  }
  return {};
}

void EpoSets::add(const Record& record) {
  if (const auto placed = from_record(record)) add(*placed);
}

void EpoSets::add(const PlacedRecord& placed) {
  if (const auto reason = objection(placed)) throw ValueError(std::string(*reason));
  generation_ = placed.record.generation();
  if (*placed.slot >= gps_slots) width_ = all_slots;
  sets_[placed.record.start()].slots[*placed.slot] = placed.record;
}

std::size_t EpoSets::unbroken_count() const {
  std::size_t count = 0;
  for (const auto& [start, set] : sets_) {
    if (start != first_start() + set_length * static_cast<std::int64_t>(count)) break;
    ++count;
  }
  return count;
}

std::optional<std::size_t> EpoSets::drop_cut_set() {
  if (size() < 2) return {};
  const auto last = std::prev(sets_.end());
  // One record less is more likely damage than a cut, and not worth a set.
  if (last->second.reach() + 1 >= std::prev(last)->second.reach()) return {};
  const std::size_t count = last->second.count();
  sets_.erase(last);
  return count;
}

void EpoSets::prune(std::optional<Time> now, Diagnostics& diagnostics) {
  if (const auto count = drop_cut_set()) {
    diagnostics.warn(fmt::format(
        "the last set is cut short, with {} of its {} records; left it out", *count, width_));
  }
  if (!now) return;
  if (end() <= *now) {
    throw Error(fmt::format("every set has expired by {}: the EPO data is for {}", to_string(*now),
                            describe_span(first_start(), end())));
  }
  const std::size_t expired =
      std::erase_if(sets_, [&](const auto& set) { return set.first + set_length <= *now; });
  if (expired != 0) diagnostics.note("left out " + count_text(expired, "expired set"));
}

void EpoSets::keep_first(std::size_t count) {
  while (size() > count) sets_.erase(std::prev(sets_.end()));
}

std::vector<EpoRecord> EpoSets::whole_records(Diagnostics& diagnostics) const {
  std::vector<EpoRecord> records;
  for (const auto& [start, set] : sets_) {
    for (std::size_t slot = 0; slot < width_; ++slot) {
      records.push_back(set.slots[slot] ? *set.slots[slot]
                                        : EpoRecord::placeholder(generation_, start));
    }
    if (set.count() < width_) {
      diagnostics.warn(
          fmt::format("the set of {} has {} of its {} records; marked the rest unusable",
                      to_gps_text(start), set.count(), width_));
    }
  }
  return records;
}

std::vector<EpoRecord> EpoSets::usable_at(Time time) const {
  const auto next = sets_.upper_bound(time);
  if (next == sets_.begin() || std::prev(next)->first + set_length <= time) {
    throw Error(fmt::format("no set is valid at {}: the EPO data is for {}", to_string(time),
                            describe_span(first_start(), end())));
  }
  std::vector<EpoRecord> records;
  for (const auto& record : std::prev(next)->second.slots) {
    if (record && record->content() != EpoRecord::Content::unusable) records.push_back(*record);
  }
  if (records.empty()) throw Error("no satellite is usable at " + to_string(time));
  return records;
}

std::string to_gps_text(Time time) {
  const Calendar date = time.calendar(TimeScale::gps);
  return fmt::format("{}-{:02}-{:02} {:02}:{:02}", date.year, date.month, date.day, date.hour,
                     date.minute);
}

std::string describe_span(Time start, Time end) {
  return fmt::format("{} to {} GPS time", to_gps_text(start), to_gps_text(end));
}

std::string count_text(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace mtk_epo
