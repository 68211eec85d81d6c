#include <gnsspipe/detection.hpp>
#include <gnsspipe/text.hpp>

#include <algorithm>
#include <random>

#include "examples.hpp"

namespace test {
namespace {

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string gga_at(const std::string& time) {
  return "GPGGA," + time + ",4807.038,N,01131.000,W,1,08,0.9,545.4,M,46.9,M,,";
}

}  // namespace

TEST_CASE("the clock of a receiver without a fix dates no valid fix") {
  const auto none = [](const std::string& time) {
    return make_sentence("GPGGA," + time + ",,,,,0,00,,,M,,M,,");
  };
  const auto good = [](const std::string& time) {
    return make_sentence("GPGGA," + time + ",4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,");
  };
  const auto last_time = [](const std::string& log, std::optional<Time> at = {}) {
    return bench({}, at).decode("nmea", as_bytes(log)).all<Fix>().back().time;
  };
  const std::string date = make_sentence("GPZDA,101500,01,06,2022,00,00");
  const std::string unset = make_sentence("GPRMC,235947,V,,,,,0.00,0.00,050180,,,N");
  CHECK(last_time(none("235947") + good("101502"), utc("2022-06-01")) ==
        utc("2022-06-01T10:15:02Z"));
  CHECK(last_time(good("101500") + date + none("000000") + good("101502")) ==
        utc("2022-06-01T10:15:02Z"));
  CHECK(last_time(good("101500") + date + unset + good("101502")) == utc("2022-06-01T10:15:02Z"));
  CHECK(last_time(unset + good("101502")) == std::nullopt);
  // A clock that runs on through a whole day without a fix does count.
  std::string outage = good("101500") + date;
  for (int step = 21; step < 21 + 48; ++step)
    outage += none(std::to_string(1'000'000 + step / 2 % 24 * 10'000 + step % 2 * 3000).substr(1));
  CHECK(last_time(outage + good("101502")) == utc("2022-06-02T10:15:02Z"));
}

TEST_CASE("six sentences of any talkers make one fix") {
  const Decoded decoded = decode(midnight_log());
  REQUIRE(decoded.records.size() == 3);
  const Fix fix = decoded.all<Fix>()[1];
  CHECK(fix.time == utc("2021-12-31T00:00:00.5Z"));
  CHECK_NEAR(fix.position->latitude, -33.86872333, 1e-8);
  CHECK_NEAR(fix.position->longitude, 151.21, 1e-8);
  CHECK(fix.height_msl == 45.4);
  CHECK_NEAR(*fix.height_ellipsoid, 67.5, 1e-9);
  CHECK_NEAR(*fix.speed, 6.17333, 1e-5);
  CHECK((fix.course == 84.4 && fix.satellites == 8 && fix.valid));
  CHECK((fix.pdop == 9.2 && fix.hdop == 2.5 && fix.vdop == 8.2));
  CHECK(fix.mode == FixMode::differential);
  CHECK(decoded.printed.empty());
}

TEST_CASE("the order of an epoch's sentences changes nothing") {
  const std::array epochs{epoch_of("235959.50", "30", 1), epoch_of("000000.50", "31", 2),
                          epoch_of("000001.50", "31", 3)};
  const auto expected = decode(midnight_log()).records;
  for (std::vector<std::size_t> order :
       {std::vector<std::size_t>{0, 1, 2, 3, 4, 5}, {1, 3, 4, 5}}) {
    do {
      std::string log;
      for (const auto& epoch : epochs) {
        for (const std::size_t index : order) log += make_sentence(epoch[index]);
      }
      CAPTURE(log);
      REQUIRE(decode(log).records == expected);
    } while (std::next_permutation(order.begin(), order.end()));
  }
}

TEST_CASE("a log that starts within an epoch does not shift the sentences without a time") {
  const std::string log = midnight_log();
  const auto fixes = decode(log.substr(log.find("$GPVTG"))).all<Fix>();
  REQUIRE(fixes.size() == 2);
  CHECK(fixes[0].pdop == 9.2);
  CHECK(fixes[1].pdop == 9.3);
}

TEST_CASE("one date serves the epochs before and after it, across midnight") {
  const std::vector times{utc("1999-12-31T23:59:58Z"), utc("1999-12-31T23:59:59Z"),
                          utc("2000-01-01T00:00:00Z")};
  for (const auto& log :
       {log_of({gga_at("235958"), "GPZDA,235958,31,12,1999,,", gga_at("235959"), gga_at("000000")}),
        log_of({gga_at("235958"), gga_at("235959"), "GPZDA,000000,01,01,2000,,", gga_at("000000")}),
        log_of({gga_at("235958"), gga_at("235959"), gga_at("000000"),
                "GPRMC,000000,A,,,,,,,010100,,"})}) {
    const auto fixes = decode(log).all<Fix>();
    REQUIRE(fixes.size() == 3);
    for (std::size_t index = 0; index < 3; ++index) CHECK(fixes[index].time == times[index]);
  }
}

TEST_CASE("a log without a date takes it from --at, or has no times") {
  const std::string log = log_of({gga_at("235959"), gga_at("235960"), gga_at("000000")});
  const Decoded undated = decode(log);
  CHECK_FALSE(undated.all<Fix>().at(0).time);
  CHECK_CONTAINS(undated.printed.at(0), "--at");
  CHECK_CONTAINS(bench().convert("nmea", "nmea", as_bytes(log)).text, "$GPGGA,235960.000,");

  const auto fixes = bench({}, utc("2016-12-31")).decode("nmea", as_bytes(log)).all<Fix>();
  CHECK(to_string(*fixes.at(1).time) == "2016-12-31T23:59:60.000Z");
  CHECK(fixes.at(2).time == utc("2017-01-01"));
}

TEST_CASE("a sentence that comes again starts a new fix, but not from another talker") {
  CHECK(decode(log_of({gga_at("120000"), gga_at("120000")})).records.size() == 2);
  CHECK(decode(log_of({gga_at("120000"), "GN" + gga_at("120000").substr(2)})).records.size() == 1);
}

TEST_CASE("a receiver without a fix gives invalid ones, and no damage") {
  const Decoded decoded = decode(log_of(
      {"GPRMC,,V,,,,,,,,,,N", "GPVTG,,,,,,,,,N", "GPGGA,,,,,,0,00,99.99,,,,,,", "GPZDA,,,,,00,00",
       "GPRMC,000001,V,0000.0000,N,00000.0000,E,0.0,0.0,000000,,,N", "GPGSA,A,1"}));
  REQUIRE(decoded.records.size() == 2);
  for (const Fix& fix : decoded.all<Fix>()) CHECK((!fix.valid && !fix.position));
  CHECK(decoded.printed.empty());
}

TEST_CASE("other sentences pass as messages") {
  const std::string log = log_of({"GPGSV,1,1,01,09,88,089,31", "PGRMC,A,218.8", "PMTK000"});
  const auto messages = decode(log).all<Message>();
  REQUIRE(messages.size() == 3);
  CHECK(messages[1].name == "PGRMC");
  CHECK(messages[1].fields.text("data") == "A,218.8");
}

TEST_CASE("ordinary variations give the same result") {
  const std::string log = midnight_log();
  std::string lower_case;
  std::string unchecked;
  for (const std::string& line : lines_of(replaced(log, "\r", ""))) {
    const std::size_t star = line.find('*');
    lower_case += line.substr(0, star) + to_lower(line.substr(star)) + '\n';
    unchecked += line.substr(0, star) + '\n';
  }
  std::string utf16 = "\xFF\xFE";
  for (const char c : log) (utf16 += c) += '\0';
  const Sandbox sandbox;
  sandbox.write("log", log);
  const std::string expected = sandbox.output_of("gnsspipe --sink csv log");
  for (const std::string& variant :
       {replaced(log, "\r", ""), replaced(log, "\n", ""), "\xEF\xBB\xBF" + log, utf16, lower_case,
        unchecked, replaced(log, "\n", "\n\n  \r\n# a $GPRMC,comment\n"),
        replaced(log, "$", "[2021-12-31 00:00:00.123] $"), replaced(log, "$", "1640908800,5;$"),
        replaced(log, "\n", "\n\xB5\x62\x01$\x07\xFE\x24\x80")}) {
    CAPTURE(variant);
    sandbox.write("log", variant);
    const Outcome outcome = sandbox.run("gnsspipe --strict --sink csv log");
    CHECK(outcome.out == expected);
    CHECK(outcome.err.empty());
  }
}

TEST_CASE("damage names its line, and costs only that sentence or value") {
  const Decoded wrong = decode(replaced(midnight_log(), "2.5,45.4", "2.5,46.4"));
  CHECK(wrong.damage.at(0).place.line == 8);
  CHECK(wrong.damage.at(0).cause == "wrong checksum");
  CHECK_FALSE(wrong.all<Fix>().at(1).height_msl);
  CHECK(wrong.all<Fix>().at(1).valid);

  const Decoded malformed =
      decode(log_of({"GPRMC,120000,A,4861.000,N,01131.000,E,x,1.5,300221,,"}));
  CHECK(malformed.damage.size() == 3);
  CHECK(malformed.all<Fix>().at(0).course == 1.5);
  CHECK_FALSE(malformed.all<Fix>().at(0).valid);

  CHECK(decode("$GPGGA,120000,4807.038,N,01131.000,E,1,08,0.9,54\n").damage.at(0).cause ==
        "sentence cut short");
}

TEST_CASE("logs conform") {
  check_conformance("nmea", as_bytes(midnight_log()), 30);
  check_conformance("nmea", read_file(source_path("fuzz/seeds/nmea/variations.nmea")), 30);
}

TEST_CASE("real logs give the fixes that gpsd found") {
  NEEDS_TOOL("jq");
  const std::string name =
      GENERATE("mt3339", "skytraq-fixB", "skytraq", "st-teseo-liv3f", "venus634lp");
  NEEDS_CORPUS("nmea/" + name + ".log", "nmea/" + name + ".log.chk");
  CAPTURE(name);
  const ByteBuffer log = read_corpus("nmea/" + name + ".log");
  CHECK(detect_format(registry(), name, log).name == "nmea");
  const Decoded decoded = decode(as_text(log));
  CHECK(decoded.printed.empty());
  const auto fixes = decoded.all<Fix>();

  // gpsd reports an epoch several times as it learns more, so its last report counts.
  const auto reports = lines_of(Sandbox().output_of(
      "grep -a '\"TPV\"' \"$CORPUS\"/nmea/" + name +
      ".log.chk | jq -rs 'map(select(.time)) | group_by(.time)[] | last | "
      "[.time, .mode, .lat, .lon, .altMSL, .altHAE, .speed, .track] | join(\",\")'"));
  // It leaves out the epochs, or parts of one, that come before the first date.
  REQUIRE(reports.size() + 2 >=
          static_cast<std::size_t>(std::ranges::count_if(fixes, &Fix::valid)));
  for (const std::string& report : reports) {
    CAPTURE(report);
    const auto cells = split(report, ',');
    const auto fix = std::ranges::find(fixes, std::optional(utc(cells[0])), &Fix::time);
    REQUIRE(fix != fixes.end());
    CHECK(fix->valid == (cells[1] != "1"));
    if (!fix->valid) continue;
    const std::array<std::optional<double>, 6> ours{fix->position->latitude,
                                                    fix->position->longitude,
                                                    fix->height_msl,
                                                    fix->height_ellipsoid,
                                                    fix->speed,
                                                    fix->course};
    for (std::size_t index = 0; index < ours.size(); ++index) {
      const auto theirs = parse_number(cells[index + 2]);
      if (theirs) CHECK_NEAR(ours[index].value(), *theirs, index < 2 ? 1e-9 : 1e-3);
    }
  }
}

}  // namespace test
