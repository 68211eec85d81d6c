#pragma once

// The ids by which a Teseo knows satellites.

#include <gnsspipe/plugin.hpp>

namespace st_agnss {

using namespace gnsspipe;

struct Identity {
  /// A GLONASS id gives the channel and leaves the number, which is the slot, at 0.
  Satellite satellite{};
  std::optional<int> glonass_channel{};

  friend bool operator==(const Identity&, const Identity&) = default;
};

/// `extended` adds E31 to E36 and C38 to C46, which only some firmware knows.
enum class IdRange { standard, extended };

/// Of an ephemeris or an almanac.
Identity identity_of(const Record& record);

std::optional<Identity> identify(std::int64_t id);
/// A record that came from a Teseo keeps its id, whatever the range.
std::optional<int> id_of(const Record& record, IdRange range);

}  // namespace st_agnss
