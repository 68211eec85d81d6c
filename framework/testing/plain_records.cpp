#include "testing/plain_records.hpp"

namespace gnsspipe {
namespace {

constexpr int plain_record_count = 4;

constexpr KeplerOrbit plain_orbit{.sqrt_a = 5153.6,
                                  .eccentricity = 0.01,
                                  .inclination = 0.96,
                                  .ascending_node = 1.1,
                                  .perigee = 0.7,
                                  .mean_anomaly = -2.3,
                                  .ascending_node_rate = -8e-9};

/// The two heights differ as the geoid does at that place.
Fix plain_fix(Time time) {
  return {.time = time,
          .position = LatLon{48.1, 11.6},
          .height_ellipsoid = 165.5,
          .height_msl = 120,
          .speed = 12,
          .course = 60,
          .satellites = 7,
          .mode = FixMode::three_d,
          .climb = 2,
          .hdop = 1.5,
          .vdop = 2,
          .pdop = 2.5,
          .text = "A"};
}

Observation plain_observation(int number) {
  return {.satellite = {System::gps, number},
          .pseudorange = 21'000'000,
          .phase = 110'355'745,
          .doppler = -1200,
          .cn0 = 44,
          .lock_time = 600,
          .pseudorange_sigma = 0.075,
          .phase_sigma = 0.008};
}

Ephemeris plain_ephemeris(Satellite satellite, Time toe) {
  return {.satellite = satellite,
          .toe = toe,
          .toc = toe,
          .transmitted = toe,
          .af0 = 1e-4,
          .af1 = 1e-11,
          .kepler = plain_orbit,
          .iode = 7,
          .iodc = 7,
          .accuracy = 2,
          .group_delay = 5e-9};
}

Time floor_in_week(Time time, std::chrono::seconds step) {
  return time - time.week_time().into_week % step;
}

}  // namespace

std::vector<Record> make_plain_records(Kind kind, Time time) {
  // These are the steps in which GPS broadcasts the times of its orbits.
  const Time toe = floor_in_week(time, std::chrono::hours(2));
  const Time toa = floor_in_week(time, std::chrono::seconds(4096));
  std::vector<Record> records;
  for (int number = 1; number <= plain_record_count; ++number) {
    const Time second = toe + std::chrono::seconds(number);
    const Satellite satellite{System::gps, number};
    switch (kind) {
      case Kind::fix: records.push_back({plain_fix(second)}); break;
      case Kind::observation:
        records.push_back({Epoch{second, {plain_observation(1), plain_observation(2)}}});
        break;
      case Kind::ephemeris: records.push_back({plain_ephemeris(satellite, toe)}); break;
      case Kind::almanac:
        records.push_back({Almanac{satellite, toa, 1e-4, 1e-11, plain_orbit}});
        break;
      case Kind::message: break;
    }
  }
  return records;
}

}  // namespace gnsspipe
