#include <gnsspipe/orbit_choice.hpp>

namespace gnsspipe {
namespace {

constexpr Duration almanac_life = std::chrono::days(180);

Merit merit_of(const auto& orbit, Time reference_time, int source, std::optional<Time> time) {
  return {.is_plausible = is_plausible(orbit),
          .source_if_valid = time && validity(orbit).contains(*time) ? source : -1,
          .nearness = time ? -std::chrono::abs(reference_time - *time).count() : 0,
          .reference_time = reference_time,
          .source = source};
}

}  // namespace

TimeSpan validity(const Almanac& almanac) {
  return {almanac.toa - almanac_life, almanac.toa + almanac_life};
}

Merit merit_at(const Ephemeris& ephemeris, std::optional<Time> time) {
  const int source = ephemeris.predicted ? 0 : is_fnav(ephemeris) ? 1 : 2;
  Merit merit = merit_of(ephemeris, ephemeris.toe, source, time);
  merit.transmitted = ephemeris.transmitted.value_or(Time());
  return merit;
}

Merit merit_at(const Almanac& almanac, std::optional<Time> time) {
  return merit_of(almanac, almanac.toa, 0, time);
}

}  // namespace gnsspipe
