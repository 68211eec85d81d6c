#include "messages.hpp"

namespace skytraq {
namespace {

[[gnu::always_inline]] inline Ecef read_vector(const std::array<const Field*, 3>& fields,
                                               Bytes payload) {
  return {fields[0]->value(payload), fields[1]->value(payload), fields[2]->value(payload)};
}

/// A receiver sends 0 for a dilution that it does not have.
[[gnu::always_inline]] inline std::optional<double> read_dilution(const Field& field,
                                                                  Bytes payload) {
  const double value = field.value(payload);
  return value > 0 && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

void read_motion(Ecef velocity, Fix& fix) {
  if (!fix.valid || !fix.height_ellipsoid || !std::isfinite(norm(velocity))) return;
  fix.set_velocity(to_enu(velocity, *fix.position));
}

FixMode mode_to_send(const Fix& fix) {
  if (!fix.valid || !fix.position) return FixMode::none;
  if (fix.mode == FixMode::two_d || !(fix.height_ellipsoid || fix.height_msl))
    return FixMode::two_d;
  const bool corrected = fix.mode >= FixMode::differential && fix.mode <= FixMode::rtk_fixed;
  return corrected ? FixMode::differential : FixMode::three_d;
}

void add_vector(Attributes& fields, const std::string& prefix, Ecef vector) {
  fields.add(prefix + "x", vector.x);
  fields.add(prefix + "y", vector.y);
  fields.add(prefix + "z", vector.z);
}

}  // namespace

ByteBuffer make_message(std::string_view name, Bytes payload) {
  return envelope().wrap(schemas::skytraq_messages().message(name).id, payload);
}

ByteBuffer make_message(std::string_view name, const Attributes& fields) {
  return make_message(name, schemas::skytraq_messages().message(name).layout->write(fields));
}

PositionMessage::PositionMessage(std::string_view name) : layout_(message_layout(name)) {
  for (const auto& [code, word] : mode_.spec().enumerators) {
    modes_.resize(std::max(modes_.size(), static_cast<std::size_t>(code) + 1));
    modes_[static_cast<std::size_t>(code)] = parse_fix_mode(word);
  }
  for (const char* field_name : {"gdop", "tdop", "issue", "clock_bias", "clock_drift"}) {
    if (const Field* field = layout_.find(field_name)) vendor_fields_.push_back(field);
  }
}

void PositionMessage::read_place(Bytes payload, Fix& fix) const {
  if (latitude_ != nullptr) {
    const LatLon position{latitude_->value(payload), longitude_->value(payload)};
    // Before its first fix a receiver sends zeros; later it repeats its last position.
    if (fix.mode == FixMode::none && position == LatLon{}) return;
    fix.position = position;
    fix.height_ellipsoid = height_ellipsoid_->value(payload);
    fix.height_msl = height_msl_->value(payload);
  } else if (const Ecef point = read_vector(position_, payload); point != Ecef{}) {
    const Geodetic place = to_geodetic(point);
    fix.position = place.position;
    if (std::isfinite(place.height)) fix.height_ellipsoid = place.height;
  }
}

Record PositionMessage::read(Bytes payload, DecoderOutput& out) const {
  const std::uint64_t mode = mode_.raw(payload);
  Record record;
  Fix& fix = std::get<Fix>(record.data);
  if (mode < modes_.size()) fix.mode = modes_[mode];
  fix.hdop = read_dilution(hdop_, payload);
  fix.vdop = read_dilution(vdop_, payload);
  fix.pdop = read_dilution(pdop_, payload);
  if (const std::int64_t week = week_.integer(payload); week != 0) {
    fix.time = Time::from_week(TimeScale::gps, week, time_of_week_.value(payload));
    if (!fix.time) out.damage("impossible time");
  }
  if (satellites_ != nullptr) fix.satellites = static_cast<int>(satellites_->integer(payload));
  read_place(payload, fix);
  fix.valid = fix.position && fix.mode != FixMode::none && fix.mode != FixMode::estimated;
  read_motion(read_vector(velocity_, payload), fix);
  if (out.wants_vendor_fields()) {
    record.vendor.add("record", layout_.name());
    for (const Field* field : vendor_fields_)
      record.vendor.add(field->name(), field->read(payload));
  }
  return record;
}

ByteBuffer pack_navigation(const Record& record) {
  const Fix& fix = std::get<Fix>(record.data);
  Attributes fields;
  const auto add = [&](std::string_view name, std::optional<double> value) {
    if (value) fields.add(name, *value);
  };
  fields.add("mode", std::string(to_string(mode_to_send(fix))));
  add("satellites", fix.satellites);
  if (fix.time) {
    const WeekTime time = fix.time->rounded(std::chrono::milliseconds(10)).week_time();
    add("week", time.week);
    add("time_of_week", to_seconds(time.into_week));
  }
  add("hdop", fix.hdop);
  add("vdop", fix.vdop);
  add("pdop", fix.pdop);
  add("gdop", record.vendor.number("gdop"));
  add("tdop", record.vendor.number("tdop"));
  if (fix.position) {
    add("latitude", fix.position->latitude);
    add("longitude", fix.position->longitude);
    add("height_ellipsoid", fix.height_ellipsoid);
    add("height_msl", fix.height_msl);
    add_vector(fields, "", to_ecef({*fix.position, fix.height_ellipsoid.value_or(0)}));
    add_vector(fields, "v", from_enu(fix.velocity(), *fix.position));
  }
  return message_layout("navigation").write(fields);
}

}  // namespace skytraq
