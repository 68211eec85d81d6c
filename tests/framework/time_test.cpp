#include <random>

#include "support/support.hpp"

namespace test {

TEST_CASE("GPS time runs ahead of UTC by the leap seconds so far") {
  const auto [date, leaps] = GENERATE(table<const char*, int>({{"1980-01-06", 0},
                                                               {"1998-12-31", 12},
                                                               {"1999-01-01", 13},
                                                               {"2006-01-01", 14},
                                                               {"2009-01-01", 15},
                                                               {"2012-06-30T23:59:59", 15},
                                                               {"2012-07-01", 16},
                                                               {"2015-07-01", 17},
                                                               {"2017-01-01", 18}}));
  CHECK(utc(date).count(TimeScale::gps) - utc(date).count(TimeScale::utc) ==
        std::chrono::seconds(leaps));
}

TEST_CASE("a leap second is second 60, and only where there was one") {
  const Time before = utc("2016-12-31T23:59:59.5Z");
  CHECK(to_string(before + 1s) == "2016-12-31T23:59:60.500Z");
  CHECK(to_string(before + 2s) == "2017-01-01T00:00:00.500Z");
  CHECK(utc("2016-12-31T23:59:60.5Z") == before + 1s);
  CHECK_FALSE(Time::parse("2017-12-31T23:59:60Z"));
  CHECK((before + 1s).calendar(TimeScale::glonass).second == 60);
}

TEST_CASE("each scale has its own weeks") {
  CHECK(Time::from_week(TimeScale::gps, 1024, 0) == utc("1999-08-21T23:59:47Z"));
  CHECK(Time::from_week(TimeScale::gps, 2048, 0) == utc("2019-04-06T23:59:42Z"));
  CHECK(Time::from_week(TimeScale::beidou, 0, 0) == utc("2006-01-01"));
  CHECK(Time::from_week(TimeScale::beidou, 0, 0) == Time::from_week(TimeScale::gps, 1356, 14));
  CHECK(utc("2020-05-05T22:00Z").calendar(TimeScale::glonass).hour == 1);
  CHECK_FALSE(Time::from_week(TimeScale::gps, 65535, 0));
  CHECK_FALSE(Time::from_week(TimeScale::gps, 1000, NAN));
}

TEST_CASE("ISO 8601 times") {
  const Time time = utc("2013-08-15T05:20:28Z");
  for (const char* text : {"2013-08-15 05:20:28", "20130815T052028Z", "2013-08-15T07:20:28+02:00",
                           "2013-08-14T23:50:28-0530"}) {
    CHECK(Time::parse(text) == time);
  }
  for (const char* text :
       {"", "2013", "2013-02-30", "15.08.2013", "2013-08-15T25:00", "2013-08-15x", "1900-01-01"}) {
    CHECK_FALSE(Time::parse(text));
  }
  CHECK(to_string(utc("2013-12-31T23:59:59.9996Z")) == "2014-01-01T00:00:00.000Z");
}

TEST_CASE("a truncated week takes the latest era that is not in the future, or the nearest") {
  const auto week_of = [](const ReferenceTime& reference, int week) {
    return reference.resolve(TimeScale::gps, std::chrono::weeks(week), week_era)->week_time().week;
  };
  const Time week_2400 = *Time::from_week(TimeScale::gps, 2400, 3600);
  CHECK(week_of({.now = week_2400}, 352) == 2400);
  CHECK(week_of({.now = week_2400}, 353) == 1377);
  CHECK(week_of({.at = week_2400}, 353) == 2401);
  CHECK(week_of({.at = week_2400}, 900) == 1924);
  CHECK(week_of({.at = utc("1975-01-01")}, 900) == 900);
}

TEST_CASE("calendars agree with the C library") {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const auto unix_time = static_cast<std::time_t>(random() % 7'000'000'000);
    std::tm parts{};
    std::array<char, 32> text{};
    std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%S.000Z", gmtime_r(&unix_time, &parts));
    const auto time =
        Time::from_count(TimeScale::utc, std::chrono::seconds(unix_time - 315'964'800));
    REQUIRE(to_string(time.value()) == text.data());
    REQUIRE(Time::parse(text.data()) == time);
  }
}

}  // namespace test
