#include "translation.hpp"

#include <gnsspipe/orbit.hpp>

namespace mtk_epo {
namespace {

using Content = EpoRecord::Content;

struct OrbitField {
  const Field& field;
  double KeplerOrbit::*member;
  bool is_angle{};
};

struct OrbitFields {
  const Layout& layout = layouts().unmasked;
  std::array<OrbitField, 15> orbit{{
      {layout["sqrt_a"], &KeplerOrbit::sqrt_a},
      {layout["eccentricity"], &KeplerOrbit::eccentricity},
      {layout["inclination"], &KeplerOrbit::inclination},
      {layout["ascending_node"], &KeplerOrbit::ascending_node, true},
      {layout["perigee"], &KeplerOrbit::perigee, true},
      {layout["mean_anomaly"], &KeplerOrbit::mean_anomaly, true},
      {layout["mean_motion_difference"], &KeplerOrbit::mean_motion_difference},
      {layout["inclination_rate"], &KeplerOrbit::inclination_rate},
      {layout["ascending_node_rate"], &KeplerOrbit::ascending_node_rate},
      {layout["cuc"], &KeplerOrbit::cuc},
      {layout["cus"], &KeplerOrbit::cus},
      {layout["crc"], &KeplerOrbit::crc},
      {layout["crs"], &KeplerOrbit::crs},
      {layout["cic"], &KeplerOrbit::cic},
      {layout["cis"], &KeplerOrbit::cis},
  }};
  const Field& af0 = layout["af0"];
  const Field& af1 = layout["af1"];
  const Field& af1_copy = layout["af1_copy"];
  /// What an ephemeris has no place for. A legacy record lacks the last three.
  std::array<const Field*, 7> vendor{&layout["issue"],     &layout["age"],    &layout["unknown_1"],
                                     &layout["unknown_7"], &layout["status"], &layout["unusable"],
                                     &layout["unknown_16"]};

  std::span<const Field* const> vendor_of(Generation generation) const {
    return std::span(vendor).first(vendor.size() - (generation == Generation::legacy ? 3 : 0));
  }
  std::uint64_t usual_af1_copy(Generation generation, Bytes plain) const {
    return generation == Generation::legacy ? 0 : af1.raw(plain) & 0xFF;
  }
};

const OrbitFields& orbit_fields() {
  static const OrbitFields all;
  return all;
}

std::string_view message_name(Content content) {
  if (content == Content::unusable) return "unusable_record";
  return content == Content::glonass ? "glonass_record" : "unknown_record";
}

/// The time with that second of the week which is nearest to `toe`.
Time clock_time(Time toe, double second_of_week) {
  const double lead = std::remainder(second_of_week - to_seconds(toe.week_time().into_week),
                                     to_seconds(std::chrono::weeks(1)));
  return toe + std::chrono::seconds(std::llround(lead));
}

Record read_orbit(const EpoRecord& source, bool with_vendor_fields) {
  const OrbitFields& fields = orbit_fields();
  const EpoRecord::Buffer plain = source.unmasked();
  KeplerOrbit orbit;
  for (const OrbitField& entry : fields.orbit) orbit.*entry.member = entry.field.value(plain);
  Record record{Ephemeris{.satellite = {System::gps, source.id()},
                          .toe = source.start(),
                          .toc = clock_time(source.start(), layouts().toc.value(plain)),
                          .af0 = fields.af0.value(plain),
                          .af1 = fields.af1.value(plain),
                          .kepler = orbit,
                          .fit_interval = to_seconds(set_length),
                          .predicted = true}};
  if (!with_vendor_fields) return record;

  record.vendor.add("record_bytes", static_cast<std::int64_t>(source.bytes().size()));
  for (const Field* field : fields.vendor_of(source.generation())) {
    record.vendor.add(field->name(), field->integer(plain));
  }
  // Left out while it is a copy, so that it follows an edit of af1.
  if (fields.af1_copy.raw(plain) != fields.usual_af1_copy(source.generation(), plain)) {
    record.vendor.add(fields.af1_copy.name(), fields.af1_copy.integer(plain));
  }
  return record;
}

void write_times(const Ephemeris& ephemeris, MutableBytes plain) {
  const Duration since_epoch = ephemeris.toe - Time();
  if (since_epoch % std::chrono::hours(1) != Duration::zero()) {
    throw ValueError("an EPO set starts on a whole hour of GPS time");
  }
  layouts().hour.require_value(plain, to_seconds(since_epoch) / 3600);
  layouts().toe.require_value(plain, to_seconds(ephemeris.toe.week_time().into_week));
  layouts().toc.require_value(plain, to_seconds(ephemeris.toc.week_time().into_week));
  if (clock_time(ephemeris.toe, layouts().toc.value(plain)) != ephemeris.toc) {
    throw ValueError("toc must be a multiple of 16 s, within half a week of toe");
  }
}

void write_orbit(const KeplerOrbit& orbit, MutableBytes plain) {
  for (const auto& [field, member, is_angle] : orbit_fields().orbit) {
    double value = is_angle ? std::remainder(orbit.*member, 2 * gps_pi) : orbit.*member;
    // Half a turn can be stored only as a negative angle.
    if (is_angle && !field.set_value(plain, value)) value -= 2 * gps_pi;
    field.require_value(plain, value);
  }
}

EpoRecord write_ephemeris(const Ephemeris& ephemeris, const Attributes& vendor) {
  if (!holds_from_toe(ephemeris)) {
    throw ValueError("EPO holds 6-hour predictions, which a broadcast orbit is not");
  }
  if (!ephemeris.kepler || slot_of(ephemeris.satellite).value_or(gps_slots) >= gps_slots) {
    throw ValueError("only the orbits of GPS satellites 1 to 32 can be written as EPO");
  }
  if (ephemeris.af2 != 0) throw ValueError("EPO has no field for af2");
  const OrbitFields& fields = orbit_fields();
  const Generation generation = vendor.number("record_bytes") == double{size_of(Generation::legacy)}
                                    ? Generation::legacy
                                    : Generation::epo2;
  if (ephemeris.health != 0) return EpoRecord::placeholder(generation, ephemeris.toe);

  ByteBuffer plain = layouts().of(generation).blank();
  layouts().id.require_value(plain, ephemeris.satellite.number);
  layouts().usable.set_raw(plain, 1);
  write_times(ephemeris, plain);
  write_orbit(*ephemeris.kepler, plain);
  fields.af0.require_value(plain, ephemeris.af0);
  fields.af1.require_value(plain, ephemeris.af1);
  fields.af1_copy.set_raw(plain, fields.usual_af1_copy(generation, plain));
  const auto restore = [&](const Field& field) {
    if (const auto value = vendor.number(field.name())) field.require_value(plain, *value);
  };
  restore(fields.af1_copy);
  for (const Field* field : fields.vendor_of(generation)) restore(*field);
  return EpoRecord::from_unmasked(plain);
}

}  // namespace

Record to_record(const PlacedRecord& placed, bool with_vendor_fields) {
  const EpoRecord& source = placed.record;
  if (source.content() == Content::orbit) return read_orbit(source, with_vendor_fields);
  Message message{.format = std::string(format_name),
                  .name = std::string(message_name(source.content())),
                  .time = source.start(),
                  .bytes = {source.bytes().begin(), source.bytes().end()}};
  if (placed.slot) message.fields.add("satellite", to_string(satellite_in(*placed.slot)));
  return {std::move(message)};
}

std::optional<PlacedRecord> from_record(const Record& record) {
  if (const auto* ephemeris = record.as<Ephemeris>()) {
    return PlacedRecord{write_ephemeris(*ephemeris, record.vendor), slot_of(ephemeris->satellite)};
  }
  const auto* message = record.as<Message>();
  if (message == nullptr || message->format != format_name || !message->name.ends_with("_record")) {
    return {};
  }
  const EpoRecord stored = EpoRecord::from_stored(message->bytes);
  const auto named = parse_satellite(message->fields.text("satellite").value_or(""));
  return PlacedRecord{stored, stored.id() == 0 && named ? slot_of(*named) : stored.slot()};
}

}  // namespace mtk_epo
