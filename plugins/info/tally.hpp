#pragma once

#include <gnsspipe/record.hpp>

#include <map>
#include <set>

namespace info {

using namespace gnsspipe;

/// The least and the greatest of some values.
template <class T>
struct Range {
  std::optional<T> least;
  std::optional<T> greatest;

  void add(T value) {
    if (!least || value < *least) least = value;
    if (!greatest || value > *greatest) greatest = value;
  }
  void add(const std::optional<T>& value) {
    if (value) add(*value);
  }
};

/// What the records of one input add up to, in bounded memory.
struct Tally {
  KindCounts records;
  std::array<Range<Time>, all_kinds.size()> times;
  std::map<Kind, std::set<Satellite>> satellites;

  std::uint64_t invalid_fixes{};
  std::uint64_t pois{};
  Range<double> latitudes;
  Range<double> longitudes;
  Range<double> heights;
  Range<double> speeds;

  std::uint64_t observations{};
  std::map<System, std::set<Signal>> signals;

  std::map<std::string, std::uint64_t> messages;

  Range<Time>& time_of(Kind kind) { return times[static_cast<std::size_t>(kind)]; }
  void add(const Record& record);
};

}  // namespace info
