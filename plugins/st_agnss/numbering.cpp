#include "numbering.hpp"

namespace st_agnss {
namespace {

struct IdBlock {
  System system;
  int first;
  int last;
  int base;
  IdRange range;
};

constexpr std::array<IdBlock, 5> id_blocks{{{System::gps, 1, 32, 0, IdRange::standard},
                                            {System::beidou, 1, 37, 140, IdRange::standard},
                                            {System::beidou, 38, 46, 940, IdRange::extended},
                                            {System::galileo, 1, 30, 300, IdRange::standard},
                                            {System::galileo, 31, 36, 300, IdRange::extended}}};

// GLONASS ids go by channel. Two satellites on opposite sides of the Earth share one.
constexpr std::array channel_bases{72, 86};
constexpr int lowest_channel = -7;
constexpr int highest_channel = 6;
constexpr int slots = 24;

constexpr bool is_channel(int channel) {
  return channel >= lowest_channel && channel <= highest_channel;
}

std::optional<int> glonass_id(int slot, std::optional<int> channel) {
  if (slot < 1 || slot > slots || !channel || !is_channel(*channel)) return {};
  return channel_bases[(slot - 1) % 8 < 4 ? 0 : 1] + *channel;
}

}  // namespace

Identity identity_of(const Record& record) {
  if (const auto* ephemeris = record.as<Ephemeris>()) {
    return {ephemeris->satellite, ephemeris->glonass_channel};
  }
  const auto& almanac = std::get<Almanac>(record.data);
  return {almanac.satellite, almanac.glonass_channel};
}

std::optional<Identity> identify(std::int64_t id) {
  if (id < 0 || id > 999) return {};
  for (const IdBlock& block : id_blocks) {
    const int number = static_cast<int>(id) - block.base;
    if (number >= block.first && number <= block.last) return Identity{{block.system, number}};
  }
  for (const int base : channel_bases) {
    const int channel = static_cast<int>(id) - base;
    if (is_channel(channel)) return Identity{{System::glonass}, channel};
  }
  return {};
}

std::optional<int> id_of(const Record& record, IdRange range) {
  const auto [satellite, channel] = identity_of(record);
  const bool is_glonass = satellite.system == System::glonass;
  const std::int64_t former = record.vendor.integer("sat_id").value_or(0);
  if (identify(former) ==
      (is_glonass ? Identity{{System::glonass}, channel} : Identity{satellite})) {
    return static_cast<int>(former);
  }
  if (is_glonass) return glonass_id(satellite.number, channel);
  for (const IdBlock& block : id_blocks) {
    if (block.system == satellite.system && block.range <= range &&
        satellite.number >= block.first && satellite.number <= block.last) {
      return block.base + satellite.number;
    }
  }
  return {};
}

}  // namespace st_agnss
