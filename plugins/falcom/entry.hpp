#pragma once

// The four sorts of history entry, and their fields.

#include <gnsspipe/plugin.hpp>

#include <algorithm>

#include "schemas.hpp"

namespace falcom {

using namespace gnsspipe;

/// As the first two bits of an entry give it.
enum class EntryType { full, motorway, city, standing };

constexpr EntryType type_of(std::uint8_t first_byte) {
  return static_cast<EntryType>(first_byte >> 6);
}

inline const Layout& history_layout(std::string_view name) {
  return schemas::falcom_history().layout(name);
}

struct EntryFields {
  EntryType type;
  const Layout& layout;
  const Field& satellites = layout["satellites"];
  const Field* fix = layout.find("fix");  ///< A standing entry has none.
  const Field& extended = layout["extended"];
  const Field& speed = layout["speed"];
  const Field* era = layout.find("era");  ///< Only a full entry has it.
  const Field& time = layout[type == EntryType::full ? "time" : "dt"];
  const Field& x = layout[type == EntryType::full ? "x" : "dx"];
  const Field& y = layout[type == EntryType::full ? "y" : "dy"];
  const Field& z = layout[type == EntryType::full ? "z" : "dz"];
};

std::array<EntryFields, 4> find_entry_fields();

inline const EntryFields& fields_of(EntryType type) {
  static const std::array<EntryFields, 4> all = find_entry_fields();
  return all[static_cast<std::size_t>(type)];
}

/// An entry without its extension. It is a copy with room to spare, from which fields load fastest.
class Entry {
 public:
  /// From the start of `bytes`, which is not empty. What they lack reads as zero.
  explicit Entry(Bytes bytes) : fields_(fields_of(type_of(bytes[0]))) {
    std::copy_n(bytes.begin(), std::min(bytes.size(), size()), bytes_.begin());
  }

  const Layout& layout() const { return fields_.layout; }
  std::size_t size() const { return layout().size(); }
  bool is_full() const { return fields_.type == EntryType::full; }
  bool is_blank() const { return bytes_ == decltype(bytes_){}; }

  bool is_valid() const {
    return (fields_.fix != nullptr ? *fields_.fix : fields_.satellites).raw(bytes_) != 0;
  }
  int satellites() const { return static_cast<int>(fields_.satellites.value(bytes_)); }
  double speed() const { return fields_.speed.value(bytes_); }
  std::int64_t era() const { return is_full() ? fields_.era->integer(bytes_) : 0; }

  /// These two are absolute in a full entry, and else differences.
  std::chrono::seconds time() const { return std::chrono::seconds(fields_.time.integer(bytes_)); }
  Ecef position() const {
    return {fields_.x.value(bytes_), fields_.y.value(bytes_), fields_.z.value(bytes_)};
  }

 private:
  const EntryFields& fields_;
  std::array<std::uint8_t, 16> bytes_{};
};

/// The size of the entry that starts `bytes`, with its extension. If that is more than they hold,
/// it may grow once they hold as many.
inline std::size_t entry_size(Bytes bytes) {
  if (bytes.empty()) return 1;
  const EntryFields& fields = fields_of(type_of(bytes[0]));
  const std::size_t size = fields.layout.size();
  if (fields.extended.raw(bytes) == 0) return size;
  static const Field& words = history_layout("extension")["words"];
  if (bytes.size() <= size) return size + 1;
  return size + std::max<std::size_t>(1, 2 * words.raw(bytes.subspan(size)));
}

/// Whether the bytes start with a full entry that lies where a tracker can be. One that has never
/// had a fix stores the Earth's centre.
inline bool starts_full_entry(Bytes bytes) {
  if (bytes.empty() || type_of(bytes[0]) != EntryType::full) return false;
  const Entry entry(bytes);
  if (bytes.size() < entry.size() || entry.is_blank()) return false;
  return is_plausible(entry.position()) || (!entry.is_valid() && entry.position() == Ecef{});
}

/// Whether the bytes hold a full entry with a fix near the ground, as noise hardly ever does.
bool holds_typical_entry(Bytes bytes);

}  // namespace falcom
