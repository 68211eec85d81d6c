#include "conformance/likeness.hpp"

#include <gnsspipe/orbit.hpp>

#include <algorithm>

namespace gnsspipe {
namespace {

constexpr double fix_tolerance = 3;
constexpr double pseudorange_tolerance = 0.01;
constexpr double orbit_tolerance = 50;

/// A format that truncates its week number may move a record by whole eras.
bool is_like(std::optional<Time> original, std::optional<Time> copy) {
  if (!original || !copy) return true;
  const Duration apart = std::chrono::abs(*copy - *original);
  return apart <= std::chrono::seconds(1) || apart > std::chrono::years(1);
}

bool is_like(const Fix& original, const Fix& copy) {
  return !copy.valid || !copy.position ||
         (original.position && is_like(original.time, copy.time) &&
          ground_distance(*original.position, *copy.position) < fix_tolerance);
}

bool is_like(const Observation& original, const Observation& copy) {
  return original.satellite == copy.satellite && original.signal.band == copy.signal.band &&
         (!copy.pseudorange || !(std::abs(*copy.pseudorange - original.pseudorange.value_or(0)) >
                                 pseudorange_tolerance));
}

bool is_like(const Epoch& original, const Epoch& copy) {
  return is_like(original.time, copy.time) &&
         std::all_of(copy.observations.begin(), copy.observations.end(),
                     [&](const Observation& observation) {
                       return std::any_of(
                           original.observations.begin(), original.observations.end(),
                           [&](const Observation& other) { return is_like(other, observation); });
                     });
}

bool is_like(const Ephemeris& original, const Ephemeris& copy) {
  const auto before = position_at(original, original.toe);
  const auto after = position_at(copy, copy.toe);
  return original.satellite == copy.satellite && (!before || !after || original.toe != copy.toe ||
                                                  norm(*after - *before) < orbit_tolerance);
}

template <class T>
bool has_original(std::span<const Record> originals, const T& copy, std::size_t& next) {
  // The search starts after the last match, which makes the usual case linear.
  for (std::size_t tried = 0; tried < originals.size(); ++tried) {
    const T* original = originals[next++ % originals.size()].as<T>();
    if (original != nullptr && is_like(*original, copy)) return true;
  }
  return false;
}

}  // namespace

const Record* find_stranger(std::span<const Record> originals, std::span<const Record> copies) {
  std::size_t next = 0;
  for (const Record& copy : copies) {
    const auto* fix = copy.as<Fix>();
    const auto* epoch = copy.as<Epoch>();
    const auto* ephemeris = copy.as<Ephemeris>();
    if ((fix != nullptr && !has_original(originals, *fix, next)) ||
        (epoch != nullptr && !has_original(originals, *epoch, next)) ||
        (ephemeris != nullptr && !has_original(originals, *ephemeris, next))) {
      return &copy;
    }
  }
  return nullptr;
}

}  // namespace gnsspipe
