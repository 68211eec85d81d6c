#pragma once

#include <map>

#include "translation.hpp"

namespace mtk_epo {

/// The records for six hours.
struct EpoSet {
  std::array<std::optional<EpoRecord>, all_slots> slots{};

  std::size_t count() const;
  /// The number of slots up to the last that is filled.
  std::size_t reach() const;
};

/// Sorts records into their sets. Of two for one slot the later counts, which makes one file of
/// an upload that was restarted, or of files that overlap.
class EpoSets {
 public:
  /// A year's worth, where MediaTek predicts a month.
  static constexpr std::size_t capacity = 1464;

  /// Why the record has no place here, if so.
  std::optional<std::string_view> objection(const PlacedRecord& placed) const;
  /// Throws ValueError if there is an objection. Passes over what is no satellite's record.
  void add(const Record& record);
  void add(const PlacedRecord& placed);

  const std::map<Time, EpoSet>& all() const { return sets_; }
  bool empty() const { return sets_.empty(); }
  std::size_t size() const { return sets_.size(); }
  /// These need a set.
  Generation generation() const { return generation_; }
  Time first_start() const { return sets_.begin()->first; }
  Time last_start() const { return sets_.rbegin()->first; }
  Time end() const { return last_start() + set_length; }

  /// How many records a whole set has.
  std::size_t width() const { return width_; }
  /// How many sets come before the first that does not follow on from the one before.
  std::size_t unbroken_count() const;

  /// Removes the last set if it stops earlier than the one before, as when a file is cut short.
  /// Returns how many records it had.
  std::optional<std::size_t> drop_cut_set();
  /// Drops that set, and those that have expired by `now`, and says so. Throws Error if none is
  /// left.
  void prune(std::optional<Time> now, Diagnostics& diagnostics);
  void keep_first(std::size_t count);

  /// The records of whole sets, in order, as a receiver needs them: it finds a record by its
  /// position. So holes are filled, with a warning.
  std::vector<EpoRecord> whole_records(Diagnostics& diagnostics) const;
  /// The records for that time, but for the unusable. Throws Error if there are none.
  std::vector<EpoRecord> usable_at(Time time) const;

 private:
  std::map<Time, EpoSet> sets_;
  Generation generation_ = Generation::epo2;
  std::size_t width_ = gps_slots;
};

/// `2020-07-13 06:00`, in GPS time, in which sets start on the hour.
std::string to_gps_text(Time time);
/// `2020-07-13 00:00 to 2020-07-16 00:00 GPS time`.
std::string describe_span(Time start, Time end);
/// `1 set`, `12 sets`.
std::string count_text(std::size_t count, std::string_view noun);

}  // namespace mtk_epo
