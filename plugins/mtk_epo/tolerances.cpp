#include "tolerances.hpp"

#include <algorithm>
#include <set>

#include "epo_record.hpp"

namespace mtk_epo {
namespace {

bool is_epo_record(const Record& record) {
  const auto* message = record.as<Message>();
  return message == nullptr || message->name.ends_with("_record");
}

/// The satellite whose slot it fills. Empty if it has none.
std::string slot_name_of(const Record& record) {
  if (const auto* ephemeris = record.as<Ephemeris>()) return to_string(ephemeris->satellite);
  return std::string(record.as<Message>()->fields.text("satellite").value_or(""));
}

std::int64_t stored_size_of(const Record& record) {
  if (const auto* message = record.as<Message>()) return std::ssize(message->bytes);
  return record.vendor.integer("record_bytes").value_or(size_of(Generation::epo2));
}

/// Whether other records may take its place in the file, or show that its set is cut short.
bool may_yield(const Record& record, std::span<const Record> records) {
  const auto start = record.time();
  const std::string slot = slot_name_of(record);
  std::multiset<std::string> slots_of_set;
  bool has_earlier_set = false;
  bool has_later_set = false;
  bool has_glonass = false;
  for (const Record& other : records) {
    if (!is_epo_record(other)) continue;
    if (stored_size_of(other) != stored_size_of(record)) return true;
    const auto other_start = other.time();
    const std::string other_slot = slot_name_of(other);
    if (other_slot.empty()) continue;
    has_earlier_set = has_earlier_set || other_start < start;
    has_later_set = has_later_set || other_start > start;
    has_glonass = has_glonass || other_slot.starts_with('R');
    if (other_start == start) slots_of_set.insert(other_slot);
  }
  const std::string last_slot = to_string(satellite_in((has_glonass ? all_slots : gps_slots) - 1));
  return slots_of_set.count(slot) != 1 ||
         (has_earlier_set && !has_later_set && !slots_of_set.contains(last_slot));
}

/// Host EPO is the one set that began last before that time, if it still holds.
bool is_in_host_set(const Record& record, Time time, std::span<const Record> records) {
  const Time start = *record.time();
  return stored_size_of(record) == size_of(Generation::epo2) && start <= time &&
         time < start + set_length &&
         std::none_of(records.begin(), records.end(), [&](const Record& other) {
           return is_epo_record(other) && other.time() > start && other.time() <= time;
         });
}

}  // namespace

Tolerances tolerances_for(const Record& record, const Encoding& encoding) {
  const auto form = encoding.options.text("format");
  // An upload and host EPO have messages of their own around the records.
  if (!is_epo_record(record)) return {.kept = Kept::not_always, .may_be_added = form != "file"};

  const auto* message = record.as<Message>();
  const bool is_unusable = message != nullptr && message->name == "unusable_record";
  const ReferenceTime& reference = encoding.reference;
  const bool is_unwanted =
      form == "host"
          ? is_unusable || !is_in_host_set(record, reference.at_or_now(), encoding.records)
          : reference.at >= *record.time() + set_length;
  // Unusable records fill the holes in a set.
  return {.kept = is_unwanted || may_yield(record, encoding.records) ? Kept::not_always
                                                                     : Kept::every_record,
          .may_be_added = is_unusable && form != "host"};
}

}  // namespace mtk_epo
