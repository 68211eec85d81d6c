#include "epo_record.hpp"

#include <algorithm>

#include "packets.hpp"

namespace mtk_epo {
namespace {

constexpr int first_glonass_id = 65;
/// From the year 2000 to 2069. Text, zeros and erased flash all lie outside.
constexpr std::uint64_t earliest_hour = 175'200;
constexpr std::uint64_t latest_hour = 0x0BFFFF;

std::uint32_t checksum_of(Bytes record) {
  std::uint32_t sum = 0;
  for (std::size_t index = 0; index + 1 < word_count; ++index) sum ^= word_of(record, index);
  return sum;
}

void toggle_mask(MutableBytes record) {
  const auto mask = static_cast<std::uint32_t>(0x070E31C6 ^ layouts().id.raw(record) << 12);
  for (std::size_t index = 2; index <= 13; ++index) {
    set_word(record, index, word_of(record, index) ^ mask);
  }
}

bool holds_gps_orbit(Bytes unmasked, Time start) {
  const RecordLayouts& fields = layouts();
  const double sqrt_a = fields.sqrt_a.value(unmasked);
  const double inclination = fields.inclination.value(unmasked) / radians_per_degree;
  return sqrt_a > 4900 && sqrt_a < 5400 && inclination > 40 && inclination < 70 &&
         fields.eccentricity.value(unmasked) < 0.1 &&
         fields.toe.value(unmasked) == to_seconds(start.week_time().into_week) &&
         fields.toc.value(unmasked) < to_seconds(std::chrono::weeks(1));
}

}  // namespace

std::optional<Generation> generation_of_size(std::size_t size) {
  const auto generation = static_cast<Generation>(size);
  if (generation != Generation::legacy && generation != Generation::epo2) return {};
  return generation;
}

Satellite satellite_in(std::size_t slot) {
  if (slot < gps_slots) return {System::gps, static_cast<int>(slot + 1)};
  return {System::glonass, static_cast<int>(slot - gps_slots + 1)};
}

std::optional<std::size_t> slot_of(Satellite satellite) {
  if (satellite.number < 1) return {};
  const auto index = static_cast<std::size_t>(satellite.number - 1);
  if (satellite.system == System::gps && index < gps_slots) return index;
  if (satellite.system == System::glonass && index < all_slots - gps_slots) {
    return gps_slots + index;
  }
  return {};
}

const RecordLayouts& layouts() {
  static const RecordLayouts all;
  return all;
}

std::optional<Time> read_set_start(Bytes header) {
  const std::uint64_t hour = layouts().hour.raw(header);
  if (hour < earliest_hour || hour > latest_hour) return {};
  return Time() + std::chrono::hours(hour);
}

EpoRecord::EpoRecord(Generation generation, Bytes bytes, Time start)
    : generation_(generation), start_(start) {
  std::copy(bytes.begin(), bytes.end(), stored_.begin());
  if (slot() >= gps_slots) content_ = Content::glonass;
  if (id() > static_cast<int>(gps_slots)) return;

  const Buffer plain = unmasked();
  const bool is_empty = layouts().sqrt_a.raw(plain) == 0;
  self_evident_ = is_empty || holds_gps_orbit(plain, start);
  if (id() == 0 || is_empty || layouts().usable.raw(plain) == 0) {
    content_ = Content::unusable;
  } else if (self_evident_) {
    content_ = Content::orbit;
  }
}

std::optional<EpoRecord> EpoRecord::read(Generation generation, Bytes bytes) {
  if (bytes.size() < size_of(generation)) return {};
  bytes = bytes.first(size_of(generation));
  const auto start = read_set_start(bytes);
  if (!start || envelope().frame_size(bytes)) return {};
  // A word that just repeats would pass the checksum.
  if (word_of(bytes, 0) == word_of(bytes, 1)) return {};
  const bool has_checksum = generation == Generation::epo2;
  if (has_checksum && checksum_of(bytes) != layouts().checksum.raw(bytes)) return {};
  const EpoRecord record(generation, bytes, *start);
  return has_checksum || record.is_self_evident() ? std::optional(record) : std::nullopt;
}

EpoRecord EpoRecord::from_unmasked(Bytes bytes) {
  ByteBuffer stored(bytes.begin(), bytes.end());
  if (stored.size() == size_of(Generation::epo2)) toggle_mask(stored);
  return from_stored(stored);
}

EpoRecord EpoRecord::from_stored(Bytes bytes) {
  const auto generation = generation_of_size(bytes.size());
  if (!generation) throw ValueError("an EPO record has 72 or 60 bytes");
  ByteBuffer stored(bytes.begin(), bytes.end());
  if (generation == Generation::epo2) seal_record(stored);
  const auto record = read(*generation, stored);
  if (!record) throw ValueError("the time or the orbit is not one that an EPO record can have");
  return *record;
}

EpoRecord EpoRecord::placeholder(Generation generation, Time start) {
  ByteBuffer plain = layouts().of(generation).blank();
  layouts().hour.require_value(plain, to_seconds(start - Time()) / 3600);
  if (generation == Generation::epo2) layouts().unusable.set_raw(plain, 1);
  return from_unmasked(plain);
}

EpoRecord::Buffer EpoRecord::unmasked() const {
  Buffer plain = stored_;
  if (generation_ == Generation::epo2) toggle_mask(plain);
  return plain;
}

std::optional<std::size_t> EpoRecord::slot() const {
  return slot_of(id() < first_glonass_id ? Satellite{System::gps, id()}
                                         : Satellite{System::glonass, id() - first_glonass_id + 1});
}

void seal_record(MutableBytes record) { layouts().checksum.set_raw(record, checksum_of(record)); }

std::uint32_t word_of(Bytes record, std::size_t index) {
  std::uint32_t word = 0;
  for (std::size_t byte = 4; byte-- > 0;) word = word << 8 | record[4 * index + byte];
  return word;
}

void set_word(MutableBytes record, std::size_t index, std::uint32_t word) {
  for (std::size_t byte = 0; byte < 4; ++byte) {
    record[4 * index + byte] = static_cast<std::uint8_t>(word >> 8 * byte);
  }
}

}  // namespace mtk_epo
