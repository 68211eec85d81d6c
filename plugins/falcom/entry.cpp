#include "entry.hpp"

namespace falcom {

std::array<EntryFields, 4> find_entry_fields() {
  return {{{EntryType::full, history_layout("full")},
           {EntryType::motorway, history_layout("motorway")},
           {EntryType::city, history_layout("city")},
           {EntryType::standing, history_layout("standing")}}};
}

bool holds_typical_entry(Bytes bytes) {
  constexpr double highest_road = 6000;
  for (; !bytes.empty(); bytes = bytes.subspan(1)) {
    if (!starts_full_entry(bytes)) continue;
    const Entry entry(bytes);
    if (entry.is_valid() && entry.era() <= 1 &&
        to_geodetic(entry.position()).height < highest_road) {
      return true;
    }
  }
  return false;
}

}  // namespace falcom
