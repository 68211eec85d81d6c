#include <random>

#include "examples.hpp"

namespace test {
namespace {

/// As from another format: without vendor fields.
std::vector<Record> plain_examples() {
  std::vector<Record> records = decode(all_examples()).records;
  for (Record& record : records) record.vendor.clear();
  return records;
}

Ephemeris shifted(Ephemeris ephemeris, Duration shift, int iode) {
  ephemeris.toe = ephemeris.toc = ephemeris.toe + shift;
  ephemeris.iode = iode;
  return ephemeris;
}

std::vector<Ephemeris> ephemerides_of(const Converted& converted) {
  return decode(converted.text).all<Ephemeris>();
}

std::string id_in(const Ephemeris& ephemeris, OptionValues options = {}) {
  return std::string(split_sentence(script({{ephemeris}}, {}, std::move(options)).text)[0]);
}

}  // namespace

TEST_CASE("a script has the time, then ephemerides, then almanacs, to the bit") {
  std::vector<Record> records = plain_examples();
  std::reverse(records.begin(), records.end());
  const Converted timed = script(records, example_time());
  CHECK(timed.text == make_sentence("PSTMINITTIME,14,03,2023,10,00,00") + all_examples());
  CHECK(timed.printed.empty());
  CHECK(script(records).text == all_examples());
}

TEST_CASE("a position goes with the time") {
  const auto start = [](const std::string& position) {
    const std::string text =
        script(plain_examples(), example_time(), {{"position", position}}).text;
    return text.substr(0, text.find('*'));
  };
  CHECK(start("48.189417,11.568717,530") ==
        "$PSTMINITGPS,4811.365,N,01134.123,E,0530,14,03,2023,10,00,00");
  CHECK(start("-0.9999999, -179.5, -12.4") ==
        "$PSTMINITGPS,0100.000,S,17930.000,W,-012,14,03,2023,10,00,00");
  for (const char* bad : {"91,0,0", "0,181,0", "0,0,-2000", "48", "a,b,c", "1,2,3,4"}) {
    CHECK_THROWS_AS(start(bad), UsageError);
  }
  CHECK_THROWS_AS(script(plain_examples(), {}, {{"position", "1,2,3"}}), UsageError);
}

TEST_CASE("the ephemeris nearest to the time is chosen, or else the newest") {
  const auto base = only<Ephemeris>(gps_ephemeris());
  const std::vector<Record> day{
      {shifted(base, 4h, 3)}, {shifted(base, 0h, 1)}, {shifted(base, 2h, 2)}};
  CHECK(ephemerides_of(script(day, base.toe + 50min)).at(0).iode == 1);
  CHECK(ephemerides_of(script(day, base.toe + 70min)).at(0).iode == 2);
  CHECK(ephemerides_of(script(day)).at(0).iode == 3);
}

TEST_CASE("Galileo's I/NAV is preferred") {
  const auto inav = only<Ephemeris>(galileo_ephemeris());
  Ephemeris fnav = shifted(inav, 10min, 93);
  fnav.data_sources = 258;
  CHECK(ephemerides_of(script({{inav}, {fnav}}, fnav.toe)).at(0).iode == 92);
  CHECK(ephemerides_of(script({{fnav}}, fnav.toe)).at(0).iode == 93);
}

TEST_CASE("a satellite that cannot help is reported and left out") {
  const auto good = only<Ephemeris>(gps_ephemeris());
  const auto check = [&](const std::string& report, void (*spoil)(Ephemeris&)) {
    Ephemeris bad = good;
    bad.satellite.number = 9;
    spoil(bad);
    const Converted converted = script({{good}, {bad}}, example_time());
    CHECK(ephemerides_of(converted) == std::vector{good});
    CHECK_CONTAINS(joined(converted.printed), report);
    CHECK_CONTAINS(joined(converted.printed), to_string(bad.satellite));
  };
  check("stale", [](Ephemeris& e) { e = shifted(e, -4h, 1); });
  check("not yet valid", [](Ephemeris& e) { e = shifted(e, 4h, 1); });
  check("unhealthy", [](Ephemeris& e) { e.health = 32; });
  check("no id", [](Ephemeris& e) { e.satellite.system = System::qzss; });
  check("impossible orbit", [](Ephemeris& e) { e.kepler->sqrt_a = NAN; });
  check("does not fit field 'crs'", [](Ephemeris& e) { e.kepler->crs = 1024; });
  check("no multiple of 16 s", [](Ephemeris& e) { e.toe = e.toe + 1s; });
}

TEST_CASE("an older record does not make an unhealthy satellite healthy") {
  const auto healthy = only<Ephemeris>(gps_ephemeris());
  Ephemeris failed = shifted(healthy, 2h, 45);
  failed.health = 63;
  CHECK_THROWS_WITH(script({{healthy}, {failed}}, healthy.toe + 90min), contains("no satellite"));
}

TEST_CASE("with nothing valid, the error says what the input covers") {
  CHECK_THROWS_WITH(script({{only<Ephemeris>(gps_ephemeris())}}, utc("2023-03-20")),
                    contains("from 2023-03-14T07:59:42.000Z to 2023-03-14T11:59:42.000Z"));
}

TEST_CASE("GLONASS ids go by channel") {
  const std::array channels{1,  -4, 5, 6,  1, -4, 5, 6, -2, -7, 0, -1,
                            -2, -7, 0, -1, 4, -3, 3, 2, 4,  -3, 3, 2};
  auto ephemeris = only<Ephemeris>(glonass_ephemeris());
  std::string ids;
  for (std::size_t slot = 1; slot <= channels.size(); ++slot) {
    ephemeris.satellite.number = static_cast<int>(slot);
    ephemeris.glonass_channel = channels[slot - 1];
    ids += id_in(ephemeris) + " ";
  }
  CHECK(ids == "73 68 77 78 87 82 91 92 70 65 72 71 84 79 86 85 76 69 75 74 90 83 89 88 ");

  Ephemeris rival = ephemeris;
  rival.satellite.number = 23;
  CHECK_CONTAINS(joined(script({{ephemeris}, {rival}}).printed), "the same id");
  ephemeris.satellite.number = 25;
  CHECK_THROWS_AS(id_in(ephemeris), Error);
}

TEST_CASE("ids beyond the documented ones are sent only when asked for") {
  auto beidou = only<Ephemeris>(beidou_ephemeris());
  auto galileo = only<Ephemeris>(galileo_ephemeris());
  beidou.satellite.number = 38;
  galileo.satellite.number = 31;
  CHECK_THROWS_AS(script({{beidou}, {galileo}}), Error);
  CHECK(id_in(beidou, {{"extended_ids", "true"}}) == "978");
  CHECK(id_in(galileo, {{"extended_ids", "true"}}) == "331");
}

TEST_CASE("values round to nearest, and angles may be given from 0 to a full turn") {
  auto ephemeris = only<Ephemeris>(gps_ephemeris());
  ephemeris.kepler->crs -= 0.49 / 32;
  ephemeris.kepler->crc += 0.49 / 32;
  ephemeris.kepler->ascending_node += 2 * gps_pi;
  ephemeris.kepler->mean_anomaly = gps_pi;
  CHECK(script({{ephemeris}}).text == gps_ephemeris([](auto& b) { b.mean_anomaly = 1U << 31; }));
}

TEST_CASE("a GLONASS epoch that was logged a second off goes on its quarter hour") {
  auto ephemeris = only<Ephemeris>(glonass_ephemeris());
  ephemeris.toe = ephemeris.toe - 1s;
  CHECK(script({{ephemeris}}).text == glonass_ephemeris());
}

TEST_CASE("a forecast is restated for the hour in which it is needed") {
  Ephemeris forecast = shifted(only<Ephemeris>(gps_ephemeris()), 0h, 0);
  forecast.predicted = true;
  forecast.fit_interval = 6 * 3600;
  forecast.iode = forecast.iodc = std::nullopt;
  forecast.accuracy = forecast.group_delay = std::nullopt;
  forecast.af2 = 0;
  const Time at = forecast.toe + 5h + 20min;
  const Ephemeris sent = ephemerides_of(script({{forecast}}, at)).at(0);
  CHECK(sent.toe == forecast.toe + 5h);
  CHECK(distance_at(sent, forecast, at) < 0.1);
  CHECK_NEAR(clock_offset_at(sent, at), clock_offset_at(forecast, at), 3e-10);
  CHECK(sent.accuracy == 11.3);
  CHECK_THROWS_AS(script({{forecast}}, forecast.toe - 1min), Error);

  const Ephemeris broadcast = shifted(only<Ephemeris>(gps_ephemeris()), 2h, 9);
  CHECK(ephemerides_of(script({{broadcast}, {forecast}}, forecast.toe + 1min)).at(0).iode == 9);
}

TEST_CASE("derived almanacs stay near their ephemerides") {
  const Decoded source = decode(beidou_ephemeris() + galileo_ephemeris() + gps_ephemeris());
  const auto almanacs =
      decode(script(source.records, example_time(), {{"almanacs", "derive"}}).text).all<Almanac>();
  REQUIRE(almanacs.size() == 3);
  for (std::size_t index = 0; index < 3; ++index) {
    CHECK(distance_at(almanacs[index], source.all<Ephemeris>()[index], example_time()) < 10e3);
  }
}

TEST_CASE("options narrow the script") {
  const auto with = [](OptionValues options) {
    return script(plain_examples(), {}, std::move(options)).text;
  };
  CHECK(with({{"systems", "GR"}, {"almanacs", "none"}}) == gps_ephemeris() + glonass_ephemeris());
  CHECK_CONTAINS(with({{"almanac_size", "32"}}), "$PSTMALMANAC,7,32,");
  CHECK_THROWS_AS(with({{"systems", "GX"}}), UsageError);
}

TEST_CASE("BeiDou's ionosphere model goes into its ephemerides") {
  Message model{.name = "ionosphere"};
  model.fields.add("system", "C");
  model.fields.add("alpha1", -3 * 0x1p-27);
  model.fields.add("beta3", 5 * 65536.0);
  CHECK(script({{model}, {only<Ephemeris>(beidou_ephemeris())}}).text ==
        beidou_ephemeris([](auto& b) { b.A1 = negative(3, 8), b.B3 = 5; }));
}

TEST_CASE("a dump keeps the fields that only a Teseo has") {
  const std::string dump = beidou_ephemeris([](auto& b) { b.A0 = 9, b.B2 = 200; }) +
                           glonass_ephemeris([](auto& b) { b.tau_c = 77, b.FT = 3, b.P2 = 0; });
  CHECK(script(decode(dump).records).text == dump);
}

TEST_CASE("an edited record of a raw dump is written in its place") {
  Record record = decode(gps_ephemeris()).records.at(0);
  std::get<Ephemeris>(record.data).health = 1;
  record.origin = {.format = "st_agnss", .bytes = {'$'}, .edited = true};
  CHECK(script({record}).text + "\r\n" == gps_ephemeris([](auto& b) { b.health = 1; }));
}

TEST_CASE("any bits in the structures conform") {
  const std::string commands =
      make_sentence("PSTMINITGPS,4811.365,N,01134.123,E,0530,23,02,2018,09,44,12") +
      "$PSTMAGPSSTATUS,2\r\n$PSTMCOLD,F\r\n";
  check_conformance("st_agnss", as_bytes(commands + all_examples()), 4);
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    std::minstd_rand random(seed + 1);
    std::string text = commands;
    for (std::string line : lines_of(all_examples())) {
      line.resize(line.find('*'));
      for (int change = 0; change < 4; ++change) {
        line[line.size() - 1 - random() % (line.size() - line.rfind(',') - 1)] =
            "0123456789abcdef"[random() % 16];
      }
      text += line + "\n";
    }
    check_conformance("st_agnss", as_bytes(text), 0,
                      {{"select", seed % 2 != 0 ? "all" : "best"}, {"almanacs", "derive"}});
  }
}

TEST_CASE("a transmission time is kept as far from toe as its field can tell") {
  const auto sent_back = [](const std::string& sentence, Duration age) {
    auto ephemeris = only<Ephemeris>(sentence);
    ephemeris.transmitted = ephemeris.toe - age;
    const auto sent = ephemerides_of(script({{ephemeris}})).at(0).transmitted;
    return sent ? std::optional(ephemeris.toe - *sent) : std::nullopt;
  };
  CHECK((sent_back(beidou_ephemeris(), 80h) == 80h));
  CHECK_FALSE(sent_back(beidou_ephemeris(), 85h).has_value());
  CHECK((sent_back(glonass_ephemeris(), 11h + 30min) == 11h + 30min));
  CHECK_FALSE(sent_back(glonass_ephemeris(), 13h).has_value());
}

}  // namespace test
