#include <gnsspipe/accuracy.hpp>
#include <gnsspipe/orbit.hpp>

#include "examples.hpp"

namespace test {

TEST_CASE("the GLONASS interface document's ephemeris example") {
  const Ephemeris ephemeris = glonass_ephemeris();
  const Ecef expected{7523174.853, -10506962.176, 21999239.866};
  CHECK(norm(*position_at(ephemeris, ephemeris.toe + 600s) - expected) < 1.5);
  CHECK(position_at(ephemeris, ephemeris.toe) == ephemeris.state->position);
  CHECK_FALSE(position_at(ephemeris, ephemeris.toe + 25h));
}

TEST_CASE("the GLONASS interface document's almanac example") {
  const Almanac almanac{
      .satellite = {System::glonass, 1},
      .toa = utc("2007-12-22") + 33'571'625ms,
      .glonass = GlonassOrbit{.node_longitude = -0.293967247009277 * gps_pi,
                              .inclination = (0.36 - 0.00012947082519531) * gps_pi,
                              .eccentricity = 0.000432968139648438,
                              .perigee = 0.57867431640625 * gps_pi,
                              .period = 40'544.01953125,
                              .period_rate = 6.103515625e-5}};
  const Ecef expected{10697116.487, 21058292.424, -9635679.340};
  CHECK(norm(*position_at(almanac, utc("2007-12-23") + 51'300s) - expected) < 2000);
}

TEST_CASE("a circular orbit is where plain geometry puts it") {
  const Time toe = *Time::from_week(TimeScale::gps, 2000, 0);
  const Ephemeris ephemeris{.satellite = {System::gps, 1},
                            .toe = toe,
                            .kepler = KeplerOrbit{.sqrt_a = 5000,
                                                  .inclination = 60 * radians_per_degree,
                                                  .mean_anomaly = 90 * radians_per_degree}};
  CHECK(norm(*position_at(ephemeris, toe) - Ecef{0, 12.5e6, 12.5e6 * std::sqrt(3.0)}) < 1e-6);
}

TEST_CASE("a BeiDou GEO that is inclined by 5 degrees in its frame stays over the equator") {
  const Time toe = *Time::from_week(TimeScale::beidou, 800, 0);
  const Ephemeris geo{
      .satellite = {System::beidou, 3},
      .toe = toe,
      .kepler = KeplerOrbit{
          .sqrt_a = 6493.3944, .inclination = 5 * radians_per_degree, .ascending_node = gps_pi}};
  const Almanac almanac = *derive_almanac(geo, toe + 2h);
  CHECK_NEAR(almanac.kepler->inclination, 0, 1e-9);
  for (const auto elapsed : {0h, 3h, 6h}) {
    CHECK(norm(*position_at(geo, toe + elapsed) - Ecef{-42'164'171, 0, 0}) < 20);
    CHECK(norm(*position_at(almanac, toe + elapsed) - Ecef{-42'164'171, 0, 0}) < 20);
  }
}

TEST_CASE("another reference time moves neither orbit nor clock, across the week's end too") {
  for (const System system : {System::gps, System::galileo, System::beidou}) {
    const Ephemeris ephemeris = kepler_ephemeris({system, 20});
    for (const auto shift : {-5h, 1h, 3h, 200h}) {
      const Ephemeris moved = *referenced_to(ephemeris, ephemeris.toe + shift);
      const Time time = ephemeris.toe + 100min;
      CHECK(moved.toe == ephemeris.toe + shift);
      CHECK(norm(*position_at(moved, time) - *position_at(ephemeris, time)) < 1e-4);
      CHECK_NEAR(clock_offset_at(moved, time), clock_offset_at(ephemeris, time), 1e-16);
    }
  }
  CHECK_FALSE(referenced_to(kepler_ephemeris({System::beidou, 1}), Time()));
  CHECK_FALSE(referenced_to(glonass_ephemeris(), Time()));
}

TEST_CASE("a derived almanac has a toa that can be broadcast, and follows its ephemeris") {
  for (const char* name : {"G20", "E20", "C20", "C02"}) {
    const Ephemeris ephemeris = kepler_ephemeris(*parse_satellite(name));
    const System system = ephemeris.satellite.system;
    for (const auto shift : {-1h, 0h, 2h, 3h}) {
      const Almanac almanac = *derive_almanac(ephemeris, ephemeris.toe + shift);
      const Duration step = system == System::galileo ? 600s : 4096s;
      CHECK(almanac.toa.week_time(time_scale(system)).into_week % step == 0s);
      CHECK(std::chrono::abs(almanac.toa - ephemeris.toe - shift) <= step / 2);
      const Time time = ephemeris.toe + 30min;
      CHECK(norm(*position_at(almanac, time) - *position_at(ephemeris, time)) < 2000);
      CHECK_NEAR(clock_offset_at(almanac, time), clock_offset_at(ephemeris, time), 1e-9);
    }
  }
}

TEST_CASE("a broadcast is good around its toe, and a prediction after it") {
  Ephemeris ephemeris = kepler_ephemeris();
  CHECK(validity(ephemeris).begin == ephemeris.toe - 2h);
  CHECK(validity(ephemeris).end == ephemeris.toe + 2h);
  ephemeris.predicted = true;
  ephemeris.fit_interval = 21'600;
  CHECK(validity(ephemeris).contains(ephemeris.toe + 6h));
  CHECK_FALSE(validity(ephemeris).contains(ephemeris.toe - 1s));
  CHECK(validity(glonass_ephemeris()).end == glonass_ephemeris().toe + 30min);
}

TEST_CASE("an impossible orbit has no position") {
  CHECK_FALSE(position_at(Ephemeris{}, Time()));
  CHECK_FALSE(position_at(Almanac{}, Time()));
  for (const double bad : {-10.0, 1e300, std::nan("")}) {
    for (const auto member :
         {&KeplerOrbit::sqrt_a, &KeplerOrbit::eccentricity, &KeplerOrbit::cus}) {
      Ephemeris ephemeris = kepler_ephemeris();
      (*ephemeris.kepler).*member = bad;
      CHECK_FALSE(position_at(ephemeris, ephemeris.toe));
      CHECK_FALSE(derive_almanac(ephemeris, ephemeris.toe));
    }
  }
}

TEST_CASE("accuracy indexes") {
  CHECK(ura_metres(1) == 2.8);
  CHECK(ura_metres(7) == 32);
  CHECK(ura_index(2.4) == 0);
  CHECK(ura_index(3.4F) == 1);
  CHECK(ura_index(2.41) == 1);
  CHECK(ura_index(7000) == 15);
  CHECK(sisa_metres(107) == 3.12);
  CHECK(sisa_metres(60) == 0.7);
  CHECK(sisa_index(-1) == 255);
  CHECK(sisa_index(std::nan("")) == 255);
  CHECK_FALSE(sisa_metres(126));
  for (int index = 0; index <= 15; ++index) CHECK(ura_index(ura_metres(index)) == index);
  for (int index = 0; index <= 125; ++index) CHECK(sisa_index(sisa_metres(index)) == index);
}

}  // namespace test
