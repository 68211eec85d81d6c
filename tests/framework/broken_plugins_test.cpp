// Deliberately broken plugins, each of which the conformance checks must catch.

#include <gnsspipe/fuzz.hpp>
#include <gnsspipe/line_framer.hpp>
#include <gnsspipe/text.hpp>

#include <functional>

#include "support/support.hpp"

namespace test {
namespace {

/// What a toy encoder writes in place of the record with that index.
using Fault = std::function<std::vector<Record>(Record, std::size_t index, Diagnostics&)>;

std::vector<Record> keep(Record record, std::size_t /*index*/, Diagnostics& /*diagnostics*/) {
  return {std::move(record)};
}

/// It writes JSON Lines, which hold every value, so that only the fault can change any.
class ToyEncoder : public Encoder {
 public:
  ToyEncoder(const Setup& setup, Fault fault)
      : diagnostics_(setup.diagnostics), fault_(std::move(fault)) {}

  void encode(const Record& record, Output& out) override {
    const std::vector<Record> records = fault_(record, index_++, diagnostics_);
    if (!records.empty()) out << bench().write("jsonl", records).text;
  }

 private:
  Diagnostics& diagnostics_;
  Fault fault_;
  std::size_t index_{};
};

/// Like a plugin for release 1, it declares no tolerances.
Format toy_format(Fault fault = keep) {
  Format format = registry().format("jsonl");
  format.name = "toy";
  format.encodes = Kinds::all();
  format.encoder = [fault = std::move(fault)](const Setup& setup) {
    return std::make_unique<ToyEncoder>(setup, fault);
  };
  return format;
}

std::vector<Record> toy_records() {
  const KeplerOrbit orbit{.sqrt_a = 5153.7, .eccentricity = 0.02, .inclination = 0.95, .cuc = 3e-6};
  std::vector<Record> records;
  for (int step = 1; step <= 4; ++step) {
    const Time time = utc("2024-05-01T10:00:00Z") + step * 10s;
    const Satellite satellite{System::gps, step};
    records.push_back({Fix{.time = time,
                           .position = LatLon{-33.9 + step * 0.01, 151.2},
                           .height_ellipsoid = 62,
                           .height_msl = 40,
                           .speed = 20.25 * step,
                           .course = 359.75,
                           .satellites = 9,
                           .hdop = 0.9,
                           .text = "gate"}});
    Observation observation{.pseudorange = 2.2e7 + step, .phase = 1.1e8, .doppler = 750, .cn0 = 41};
    Epoch epoch{time};
    for (const int number : {5, 12, 30}) {
      observation.satellite.number = number;
      epoch.observations.push_back(observation);
    }
    records.push_back({epoch});
    records.push_back({Ephemeris{.satellite = satellite,
                                 .toe = time,
                                 .toc = time,
                                 .af0 = 2e-5,
                                 .af1 = 4e-12,
                                 .kepler = orbit}});
    records.push_back({Almanac{satellite, time, 3e-5, 2e-11, orbit}});
    Message message{.format = "toy", .name = "battery"};
    message.fields.add("volts", 3.5 + step);
    records.push_back({message});
  }
  return records;
}

/// The failures of Workbench::check, with which the fuzzers' driver must agree.
std::string failures_of(const Format& format, const std::vector<Record>& records = toy_records(),
                        const std::vector<SinkType>& sinks = {}) {
  Registry formats;
  formats.add_format(format);
  for (const SinkType& sink : sinks) formats.add_sink(sink);
  const Converted sample = bench().write("jsonl", records);
  std::string failures;
  for (const std::string& failure :
       Workbench{formats, bench().settings}.check("toy", sample.bytes(), 1)) {
    failures += failure + "\n";
  }
  CHECK(FuzzDriver(formats, {"toy"}).check(sample.bytes()).empty() == failures.empty());
  return failures;
}

template <class T>
Fault change(std::function<void(T&)> edit) {
  return [edit = std::move(edit)](Record record, std::size_t, Diagnostics&) {
    if (auto* item = std::get_if<T>(&record.data)) edit(*item);
    return std::vector{record};
  };
}

Fault change_observations(const std::function<void(Observation&)>& edit) {
  return change<Epoch>([edit](Epoch& epoch) {
    for (Observation& observation : epoch.observations) edit(observation);
  });
}

/// Writes each record of that kind so many times.
Fault repeat(Kind kind, std::size_t times) {
  return [=](const Record& record, std::size_t, Diagnostics&) {
    return std::vector(record.kind() == kind ? times : 1, record);
  };
}

Fault with_warning(Fault fault) {
  return [fault = std::move(fault)](const Record& record, std::size_t index, Diagnostics& out) {
    out.warn("something may be lost");
    return fault(record, index, out);
  };
}

std::vector<Record> drop_all(const Record& /*record*/, std::size_t /*index*/,
                             Diagnostics& /*out*/) {
  return {};
}

std::vector<Record> drop_odd(const Record& record, std::size_t index, Diagnostics& /*out*/) {
  return std::vector(index % 2 == 0 ? 1 : 0, record);
}

template <class Thrown>
Fault throw_at_every(std::size_t period) {
  return [=](const Record& record, std::size_t index, Diagnostics&) {
    if (index % period == period - 1) throw Thrown("it does not fit");
    return std::vector{record};
  };
}

/// Moves a fix once and for all, so that a second round changes nothing.
Fault move_back(Duration shift) {
  return change<Fix>([=](Fix& fix) {
    if (*fix.time > utc("2024-05-01T10:00:05Z")) fix.time = *fix.time - shift;
  });
}

struct BrokenEncoder {
  std::string name;
  Fault fault;
  std::string failure;
};

std::vector<BrokenEncoder> encoders_that_lose_records() {
  return {
      {"writes nothing", drop_all, "it lost 4 of 4 fixes"},
      {"writes nothing, and says so", with_warning(drop_all), "it lost 4 of 4 fixes"},
      {"always refuses", throw_at_every<ValueError>(1), "it lost 4 of 4 fixes"},
      {"always gives up", throw_at_every<Error>(1), "It ended with: it does not fit"},
      {"gives up late", throw_at_every<Error>(20), "It ended with: it does not fit"},
      {"always throws", throw_at_every<std::logic_error>(1), "no input makes it throw"},
      {"drops every second", drop_odd, "it lost 2 of 4 fixes"},
      {"drops every second, and warns of all", with_warning(drop_odd), "it lost 2 of 4 fixes"},
      {"refuses every second", throw_at_every<ValueError>(2), "it lost 2 of 4 fixes"},
      {"drops epochs", repeat(Kind::observation, 0), "it lost 12 of 12 observations"},
      {"drops ephemerides", repeat(Kind::ephemeris, 0), "it lost 4 of 4 ephemerides"},
      {"drops almanacs", repeat(Kind::almanac, 0), "it lost 4 of 4 almanacs"},
      {"drops messages", repeat(Kind::message, 0), "it lost 4 of 4 messages"},
      {"drops an observation", change<Epoch>([](Epoch& epoch) { epoch.observations.resize(2); }),
       "it lost 4 of 12 observations, and no warning singles them out. The first is "
       "observation 3 (G30 1C at 2024-05-01T10:00:10.000Z)"},
      {"repeats fixes", repeat(Kind::fix, 2), "it was given 4 and wrote 8"},
      {"repeats epochs", repeat(Kind::observation, 2), "it was given 12 and wrote 24"},
      {"repeats almanacs", repeat(Kind::almanac, 2), "it was given 4 and wrote 8"},
      {"repeats messages", repeat(Kind::message, 2), "it was given 4 and wrote 8"}};
}

std::vector<BrokenEncoder> encoders_that_change_values() {
  const Fault stand_still = change<Fix>([](Fix& fix) { fix.speed = 0; });
  return {
      {"14 years off", move_back(std::chrono::years(14)), "time was 2024-05-01T10:00:10.000Z"},
      {"leap seconds off", move_back(18s), "time was 2024-05-01"},
      {"weeks from 1980", move_back(2 * week_era), "and became 1985-"},
      {"speed 0", stand_still,
       "fix 1 (at 2024-05-01T10:00:10.000Z): speed_mps was 20.25, and became 0; it may be off by "
       "0.5"},
      {"speed 0, and warns of all", with_warning(stand_still), "speed_mps was 20.25, and became 0"},
      {"speed clipped", change<Fix>([](Fix& fix) { fix.speed = std::min(*fix.speed, 70.0); }),
       "fix 4 (at 2024-05-01T10:00:40.000Z): speed_mps was 81, and became 70"},
      {"no height", change<Fix>([](Fix& fix) { fix.height_msl = fix.height_ellipsoid = {}; }),
       "height_ellipsoid_m was 62, and became absent"},
      {"no time", change<Fix>([](Fix& fix) { fix.time.reset(); }), "and became absent"},
      {"north",
       change<Fix>([](Fix& fix) { fix.position->latitude = std::abs(fix.position->latitude); }),
       "latitude was -33.89, and became 33.89"},
      {"invalid", change<Fix>([](Fix& fix) { fix.valid = false; }), "valid was 1, and became 0"},
      {"no text", change<Fix>([](Fix& fix) { fix.text.clear(); }),
       "text was 'gate', and became absent"},
      {"made-up climb", change<Fix>([](Fix& fix) { fix.climb = 3; }),
       "climb_mps was absent, and became 3"},
      {"creeps", change<Fix>([](Fix& fix) { *fix.height_msl += 0.25; }), "in a second round"},
      {"no phase", change_observations([](Observation& o) { o.phase.reset(); }),
       "phase_cycles was 110000000, and became absent"},
      {"Doppler negative", change_observations([](Observation& o) { o.doppler = -750; }),
       "doppler_hz was 750, and became -750"},
      {"another signal", change_observations([](Observation& o) { o.signal.attribute = 'W'; }),
       "it lost 12 of 12 observations"},
      {"no clock drift", change<Ephemeris>([](Ephemeris& e) { e.af1 = 0; }),
       "af1 was 4e-12, and became 0"},
      {"no harmonic", change<Ephemeris>([](Ephemeris& e) { e.kepler->cuc = 0; }),
       "cuc_rad was 3e-06, and became 0"},
      {"round almanac", change<Almanac>([](Almanac& a) { a.kepler->eccentricity = 0; }),
       "eccentricity was 0.02, and became 0"},
      {"empty message", change<Message>([](Message& m) { m.fields.clear(); }),
       "message 1 (battery): volts was 4.5, and became absent"}};
}

/// Every line is a frame, and gives no record.
class LineReader : public LineFramer, public RecordDecoder {
 public:
  void decode(const Frame& /*frame*/, DecoderOutput& /*out*/) override {}
};

}  // namespace

TEST_CASE("a broken encoder is caught, and told what it broke") {
  CHECK(failures_of(toy_format()).empty());
  for (const auto& table : {encoders_that_lose_records(), encoders_that_change_values()}) {
    for (const auto& [name, fault, failure] : table) {
      CAPTURE(name);
      CHECK_CONTAINS(failures_of(toy_format(fault)), failure);
    }
  }
}

TEST_CASE("an encoder may round as is usual, and report what does not fit") {
  const auto passes = [](Fault fault) { return failures_of(toy_format(std::move(fault))); };
  CHECK(passes(change<Fix>([](Fix& fix) {
          fix.speed = std::round(*fix.speed);
          fix.course = std::fmod(std::round(*fix.course), 360);
        })) == "");
  CHECK(passes([](const Record& record, std::size_t, Diagnostics&) {
          const auto* fix = record.as<Fix>();
          if (fix != nullptr && fix->speed > 70) throw ValueError("too fast");
          return std::vector{record};
        }) == "");
  CHECK(passes([](Record record, std::size_t, Diagnostics& diagnostics) {
          if (auto* fix = std::get_if<Fix>(&record.data); fix != nullptr && fix->speed > 70) {
            diagnostics.warn("too fast; wrote 0");
            fix->speed = 0;
          }
          return std::vector{record};
        }) == "");
}

TEST_CASE("a truncated week may move an old fix by whole eras, and by nothing else") {
  std::vector<Record> old = {toy_records().front()};
  std::get<Fix>(old[0].data).time = Time::from_week(TimeScale::gps, 1000, 3600);
  const auto moved_to = [&](int week) {
    Registry formats;
    formats.add_format(toy_format(
        change<Fix>([=](Fix& fix) { fix.time = Time::from_week(TimeScale::gps, week, 3600); })));
    return Workbench{formats, bench().settings}.check("toy", bench().write("jsonl", old).bytes(),
                                                      1);
  };
  CHECK(moved_to(2024).empty());
  CHECK(moved_to(2025).size() == 1);
  CHECK(moved_to(1256).size() == 1);
}

TEST_CASE("declared tolerances take the place of the usual ones") {
  const auto declaring = [](Fault fault, const Tolerances& tolerances,
                            const std::vector<Record>& records = toy_records()) {
    Format format = toy_format(std::move(fault));
    format.tolerances = [=](const Record&, const Encoding&) { return tolerances; };
    return failures_of(format, records);
  };
  const Fault no_hdop = change<Fix>([](Fix& fix) { fix.hdop.reset(); });
  CHECK(declaring(no_hdop, {.values = {{"hdop"}}}) == "");
  CHECK_CONTAINS(declaring(no_hdop, {.values = {{"vdop"}}}), "hdop was 0.9");

  const Fault whole_speed = change<Fix>([](Fix& fix) { fix.speed = std::round(*fix.speed); });
  CHECK(declaring(whole_speed, {.values = {{"speed_mps", 0.5}}}) == "");
  CHECK_CONTAINS(declaring(whole_speed, {.values = {{"speed_mps", 0.3}}}), "speed_mps was 40.5");

  CHECK(declaring(repeat(Kind::message, 0), {.kept = Kept::not_always}) == "");
  CHECK_CONTAINS(declaring(repeat(Kind::almanac, 0), {.kept = Kept::one_per_satellite}), "lost 4");

  std::vector<Record> with_vendor_field = {toy_records().front()};
  with_vendor_field[0].vendor.add("battery", std::int64_t{80});
  const Fault forgetful = [](const Record& record, std::size_t, Diagnostics&) {
    return std::vector{Record{record.data}};
  };
  CHECK(declaring(forgetful, {.any_vendor_fields = true}, with_vendor_field) == "");
  CHECK_CONTAINS(declaring(forgetful, {}, with_vendor_field), "vendor field battery was 80");
}

TEST_CASE("each of the other properties can fail") {
  struct Greedy : LineReader {
    Scan scan(Bytes input, bool /*at_end*/) override { return Scan::frame(input.size()); }
    void decode(const Frame& frame, DecoderOutput& out) override {
      out.emit({Message{.format = "toy", .name = std::to_string(frame.bytes.size())}});
    }
  };
  struct Exaggerating : LineReader {
    void decode(const Frame& frame, DecoderOutput& out) override {
      out.damage({frame.place, "bad line", 2 * frame.bytes.size()});
    }
  };
  struct Throwing : LineReader {
    void decode(const Frame& /*frame*/, DecoderOutput& /*out*/) override {
      throw Error("bad line");
    }
  };
  const auto reading = [](const auto& factory) {
    return failures_of({.name = "toy", .framer = factory, .decoder = factory});
  };
  CHECK(reading(make<LineReader>) == "");
  CHECK_CONTAINS(reading(make<Greedy>), "a split changes nothing");
  CHECK_CONTAINS(reading(make<Exaggerating>), "every byte is accounted for");
  CHECK_CONTAINS(reading(make<Throwing>), "no input makes it throw: bad line");

  Format boastful = toy_format();
  boastful.probe = [](Bytes) { return score::certain + 1; };
  CHECK_CONTAINS(failures_of(boastful), "score out of range");

  struct Unescaped : Sink {
    explicit Unescaped(Output& output) : out(output) {}
    void write(const Record& /*record*/) override {}
    void finish() override { out << "<name>fish & chips</name>"; }
    Output& out;
  };
  const SinkType sink{
      .name = "map", .extensions = {".kml"}, .kinds = Kinds::all(), .make = make<Unescaped>};
  CHECK_CONTAINS(failures_of(toy_format(), toy_records(), {sink}), "outputs are well formed: map");
}

TEST_CASE("a raw dump that is not replayed as it was is caught") {
  struct Tidying : ToyEncoder {
    explicit Tidying(const Setup& setup) : ToyEncoder(setup, keep) {}
    void replay(Bytes original, std::span<const Record> /*records*/, Output& out) override {
      out << trim(as_text(original));
    }
  };
  Format format = toy_format();
  format.encoder = make<Tidying>;
  Registry formats;
  formats.add_format(format);
  const Converted sample = bench().write("jsonl", toy_records());
  for (const std::uint32_t seed : {0U, 1U}) {
    CHECK(Workbench{formats}.check("toy", sample.bytes(), seed) ==
          std::vector<std::string>{
              "a raw dump is replayed: unedited, it does not come back byte for byte"});
  }
  CHECK_CONTAINS(failures_of(format), "a raw dump is replayed");
}

TEST_CASE("a filter that breaks its rules is caught") {
  struct Broken final : Filter {
    explicit Broken(std::function<void(Record&)> change) : change(std::move(change)) {}
    void apply(Record& record, FilterOutput& out) override {
      change(record);
      out.emit(record);
    }
    std::function<void(Record&)> change;
  };
  const auto fault_of = [](const std::function<void(Record&)>& change) {
    Registry all;
    all.add_format(registry().format("jsonl"));
    all.add_filter({.name = "broken", .kinds = {Kind::fix}, .make = [&](const Setup&) {
                      return std::make_unique<Broken>(change);
                    }});
    const auto failures =
        Workbench{all}.check("jsonl", bench().write("jsonl", toy_records()).bytes(), 0);
    return failures.empty() ? "" : failures.front();
  };
  CHECK(fault_of([](Record&) {}).empty());
  CHECK_CONTAINS(fault_of([](Record&) { throw Error("no"); }), "filters are sound: broken: no");
  CHECK_CONTAINS(fault_of([](Record& record) { record = {Message{}}; }), "does not declare");
  CHECK_CONTAINS(fault_of([](Record& record) {
                   record = {Fix{.position = LatLon{91, 0}}};
                 }),
                 "impossible position");
  int calls = 0;
  CHECK_CONTAINS(fault_of([&](Record& record) { record = {Fix{.satellites = ++calls}}; }),
                 "in a second run");
}

TEST_CASE("a decoder whose records depend on the detail is caught") {
  struct Fickle final : RecordDecoder {
    void decode(const Frame& /*frame*/, DecoderOutput& out) override {
      out.emit({Fix{.satellites = out.wants_frames() ? 1 : 2}});
    }
  };
  Registry all;
  all.add_format({.name = "fickle", .framer = make<LineFramer>, .decoder = make<Fickle>});
  CHECK_CONTAINS(Workbench{all}.check("fickle", as_bytes("line"), 0).at(0),
                 "detail changes no record");
}

}  // namespace test
