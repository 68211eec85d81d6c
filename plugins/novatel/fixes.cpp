#include "fixes.hpp"

#include "measurement.hpp"

namespace novatel {
namespace {

constexpr int solution_computed = 0;
constexpr int too_few_observations = 1;
constexpr int wgs84 = 61;

FixMode mode_of(int type) {
  switch (type) {
    case 0: return FixMode::none;
    case 1: return FixMode::manual;
    case 2: return FixMode::two_d;
    case 17:
    case 18:
    case 20:
    case 52:
    case 54:
    case 57:
    case 66: return FixMode::differential;
    case 19:
    case 67: return FixMode::estimated;
    case 32:
    case 33:
    case 34:
    case 55: return FixMode::rtk_float;
    case 48:
    case 49:
    case 50:
    case 51:
    case 56: return FixMode::rtk_fixed;
    default: break;
  }
  // Precise point positioning, which rests on corrections too.
  const bool is_precise = type == 58 || type == 59 || (type >= 64 && type <= 80);
  return is_precise ? FixMode::differential : FixMode::three_d;
}

int type_of(FixMode mode) {
  for (const int type : {0, 1, 2, 17, 19, 34, 50}) {
    if (mode_of(type) == mode) return type;
  }
  return 16;
}

std::optional<double> number_in(double value) {
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

/// What the vendor fields of this log begin with.
std::string prefix_of(const LogType& type) {
  return type.content == Content::velocity ? "velocity_" : "";
}

/// Whether the field holds something that a Fix has no place for.
bool is_vendor_field(const Field& field) {
  constexpr std::array<std::string_view, 7> common{"latitude", "longitude", "height", "used",
                                                   "speed",    "course",    "climb"};
  return std::find(common.begin(), common.end(), field.name()) == common.end();
}

struct PositionFields {
  const Layout& layout = log_type("BESTPOS").layout;
  const Field& status = layout["status"];
  const Field& type = layout["type"];
  const Field& latitude = layout["latitude"];
  const Field& longitude = layout["longitude"];
  const Field& height = layout["height"];
  const Field& undulation = layout["undulation"];
  const Field& datum = layout["datum"];
  const Field& used = layout["used"];
};

struct VelocityFields {
  const Layout& layout = log_type("BESTVEL").layout;
  const Field& status = layout["status"];
  const Field& speed = layout["speed"];
  const Field& course = layout["course"];
  const Field& climb = layout["climb"];
};

void read_position(Bytes body, Fix& fix, DecoderOutput& out) {
  static const PositionFields fields;
  const LatLon position{fields.latitude.value(body), fields.longitude.value(body)};
  fix.mode = mode_of(static_cast<int>(fields.type.integer(body)));
  fix.satellites = static_cast<int>(fields.used.integer(body));
  const bool is_computed =
      fields.status.integer(body) == solution_computed && fix.mode != FixMode::none;
  if (!is_on_earth(position)) {
    out.warn("BESTPOS has an impossible position; left out");
    return;
  }
  if (!is_computed && position == LatLon()) return;
  if (fields.datum.integer(body) != wgs84)
    out.warn("BESTPOS is not in WGS 84; took its position as it is");
  const double height = fields.height.value(body);
  fix.valid = is_computed;
  fix.position = position;
  fix.height_msl = number_in(height);
  fix.height_ellipsoid = number_in(height + fields.undulation.value(body));
}

void read_velocity(Bytes body, Fix& fix) {
  static const VelocityFields fields;
  if (fields.status.integer(body) != solution_computed) return;
  fix.speed = number_in(fields.speed.value(body));
  fix.course = number_in(fields.course.value(body));
  fix.climb = number_in(fields.climb.value(body));
}

void save_fix_log(const Log& log, Attributes& vendor) {
  const std::string prefix = prefix_of(*log.type);
  if (vendor.empty()) vendor.add("log", log.name);
  log.header.save(vendor, prefix);
  for (const Field& field : log.type->layout.fields()) {
    const bool is_number =
        field.spec().type != FieldSpec::Type::floating || std::isfinite(field.value(log.body));
    if (is_vendor_field(field) && is_number)
      vendor.add(prefix + field.name(), field.read(log.body));
  }
}

void put_position(const Fix& fix, LayoutBuilder& body) {
  const bool is_valid = fix.valid && fix.position;
  FixMode mode = fix.mode.value_or(is_valid ? FixMode::three_d : FixMode::none);
  if (is_valid && mode == FixMode::none) mode = FixMode::three_d;
  if (mode != mode_of(body.view().whole("type"))) body.set("type", type_of(mode));
  if (is_valid != (body.view()["status"] == solution_computed && mode != FixMode::none)) {
    body.set("status", is_valid ? solution_computed : too_few_observations);
  }
  body.set("used", fix.satellites.value_or(0));
  if (!fix.position) return;
  body.set("latitude", fix.position->latitude);
  body.set("longitude", fix.position->longitude);
  const double height = fix.height_msl.value_or(fix.height_ellipsoid.value_or(not_measured));
  body.set("height", height);
  if (fix.height_ellipsoid && height + body.view()["undulation"] != *fix.height_ellipsoid) {
    body.set("undulation", *fix.height_ellipsoid - height);
  }
}

void put_velocity(const Fix& fix, LayoutBuilder& body) {
  constexpr int doppler_velocity = 8;
  if (fix.speed || fix.course || fix.climb) {
    body.set("status", solution_computed);
    if (body.view()["type"] == 0) body.set("type", doppler_velocity);
    body.set("speed", fix.speed.value_or(not_measured));
    body.set("course", fix.course.value_or(not_measured));
    body.set("climb", fix.climb.value_or(not_measured));
  } else if (body.view()["status"] == solution_computed) {
    body.set("status", too_few_observations);
  }
}

void write_fix_log(const Record& record, const LogType& type, LogWriter& logs, Output& out) {
  const auto& fix = std::get<Fix>(record.data);
  const std::string prefix = prefix_of(type);
  LayoutBuilder body(type.layout);
  // Another format's vendor fields could have the same names.
  for (const Field& field : type.layout.fields()) {
    const Value* value = record.vendor.find(prefix + field.name());
    if (value != nullptr && is_vendor_field(field) &&
        record.vendor.find(prefix + "header") != nullptr && !field.write(body.bytes(), *value)) {
      throw ValueError(to_string(*value) + " does not fit field '" + field.name() + "'");
    }
  }
  (type.content == Content::position ? put_position : put_velocity)(fix, body);
  Header header = Header::load(record.vendor, prefix);
  header.set_time(fix.time);
  logs.write(type, header, body.bytes(), out);
}

}  // namespace

void read_fix_part(const Log& log, FixMerger& fixes, DecoderOutput& out) {
  enum Part { position, velocity };
  const Part part = log.type->content == Content::position ? position : velocity;
  Record& record = fixes.add_part(log.header.stamp(), part, out);
  auto& fix = std::get<Fix>(record.data);
  if (!fix.time) fix.time = log.header.time();
  if (part == position) {
    read_position(log.body, fix, out);
  } else {
    read_velocity(log.body, fix);
  }
  if (out.wants_vendor_fields()) save_fix_log(log, record.vendor);
  if (fixes.has(position) && fixes.has(velocity)) fixes.emit(out);
}

void write_fix(const Record& record, LogWriter& logs, Output& out) {
  const auto& fix = std::get<Fix>(record.data);
  const bool velocity_first = record.vendor.text("log") == "BESTVEL";
  const bool has_velocity =
      fix.speed || fix.course || fix.climb || record.vendor.find("velocity_header") != nullptr;
  const bool has_position =
      !velocity_first || fix.position || record.vendor.find("header") != nullptr;
  if (velocity_first) write_fix_log(record, log_type("BESTVEL"), logs, out);
  if (has_position) write_fix_log(record, log_type("BESTPOS"), logs, out);
  if (has_velocity && !velocity_first) write_fix_log(record, log_type("BESTVEL"), logs, out);
}

}  // namespace novatel
