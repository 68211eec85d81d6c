#pragma once

#include "support/support.hpp"

namespace test {

/// Three fixes, the second a POI with awkward text; an invalid one; and after a gap, one more.
inline std::vector<Record> sample_track() {
  const Time start = utc("2013-08-15T05:20:28.701Z");
  const auto at = [&](Duration later, double latitude) {
    return Fix{.time = start + later,
               .position = LatLon{latitude, -8.5},
               .height_ellipsoid = 150,
               .height_msl = 100.25,
               .speed = 1.5};
  };
  std::vector<Fix> fixes{at(0s, 51.5), at(1s, 51.501), at(2s, 51.502), at(3s, 10), at(1h, 51.6)};
  fixes[1].poi = true;
  fixes[1].text = "=<b>\"Caf\xe9\"</b> & \x1b[2J";
  fixes[3].valid = false;
  std::vector<Record> records;
  records.reserve(fixes.size());
  for (const Fix& fix : fixes) records.push_back({fix});
  return records;
}

inline Record sample_epoch() {
  return {Epoch{*Time::from_week(TimeScale::gps, 2275, 540822.5),
                {{.satellite = {System::gps, 3},
                  .pseudorange = 25098061.265625,
                  .phase = -1.5,
                  .cn0 = 44,
                  .lli = 1},
                 {.satellite = {System::glonass, 12},
                  .signal = {'2', 'P'},
                  .doppler = -1635.25,
                  .glonass_channel = -1}}}};
}

inline Record sample_ephemeris() {
  const Time toe = *Time::from_week(TimeScale::gps, 2275, 540000);
  return {
      Ephemeris{.satellite = {System::gps, 3},
                .toe = toe,
                .toc = toe,
                .af0 = -1.25e-5,
                .kepler = KeplerOrbit{.sqrt_a = 5153.7, .eccentricity = 0.004, .inclination = 0.96},
                .iode = 95}};
}

}  // namespace test
