#pragma once

// $PSTMEPHEM and $PSTMALMANAC.

#include <gnsspipe/nmea.hpp>

#include "structure.hpp"

namespace st_agnss {

inline constexpr std::array orbit_kinds{Kind::ephemeris, Kind::almanac};
inline constexpr std::size_t short_almanac_size = 32;
inline constexpr std::size_t long_almanac_size = 40;

struct OrbitSentence {
  Kind kind{};
  std::int64_t id{};
  ByteBuffer data{};

  /// Which of the two sentences has this address, if either.
  static std::optional<Kind> kind_of(std::string_view address);
  /// Throws ValueError unless it is one of them, with as many bytes as it says.
  static OrbitSentence parse(const Sentence& sentence);
  static std::optional<OrbitSentence> try_parse(const Sentence& sentence);
  /// Throws ValueError for a record that a Teseo cannot hold.
  static OrbitSentence from_record(const Record& record, IdRange range);

  /// Null for an id that we do not know. Throws ValueError if the data has another size.
  const Structure* structure() const;
  /// Nothing unless it holds the sound data of a known satellite.
  std::optional<Record> try_unpack() const;
  /// With checksum and line end.
  std::string text() const;
};

void for_each_sentence(Bytes text, const std::function<void(const Sentence&)>& take);
/// Those in a script or a capture, in their order.
std::vector<OrbitSentence> find_orbits(Bytes text);

}  // namespace st_agnss
