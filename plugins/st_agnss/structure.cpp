#include "structure.hpp"

#include <gnsspipe/orbit.hpp>

#include <fmt/format.h>

namespace st_agnss {

const Structure& Structure::of(Kind kind, System system) {
  const bool precise = kind == Kind::ephemeris;
  switch (system) {
    case System::gps: return precise ? gps_ephemeris() : gps_almanac();
    case System::glonass: return precise ? glonass_ephemeris() : glonass_almanac();
    case System::galileo: return precise ? galileo_ephemeris() : galileo_almanac();
    case System::beidou: return precise ? beidou_ephemeris() : beidou_almanac();
    default: throw ValueError(fmt::format("a Teseo takes no {} data", to_string(system)));
  }
}

Structure::Structure(const Layout& layout) : layout_(layout), available_(layout["available"]) {
  for (const Field& field : layout.fields()) {
    if (field.spec().role == FieldSpec::Role::value && &field != &available_) {
      unclaimed_.push_back(&field);
    }
  }
}

const Field& Structure::claim(std::string_view name) {
  const Field& field = layout_[name];
  std::erase(unclaimed_, &field);
  return field;
}

Record Structure::unpack(int id, Bytes bytes) const {
  Record record = read(identify(id).value(), bytes);
  if (!has_plausible_orbit(record)) throw ValueError("impossible orbit");
  return record;
}

ByteBuffer Structure::pack(int id, const Record& record) const {
  ByteBuffer bytes = layout_.blank();
  write(id, record, bytes);
  // Another format's vendor fields may have the same names.
  if (record.vendor.find("sat_id") != nullptr) {
    for (const Field* field : unclaimed_) {
      if (const auto value = record.vendor.number(field->name()))
        field->require_value(bytes, *value);
    }
  }
  // Never send what we would refuse to read.
  unpack(id, bytes);
  return bytes;
}

void Structure::add_vendor_fields(Bytes bytes, Attributes& vendor) const {
  for (const Field* field : unclaimed_) vendor.add(field->name(), field->read(bytes));
}

bool has_plausible_orbit(const Record& record) {
  const auto* ephemeris = record.as<Ephemeris>();
  return ephemeris != nullptr ? is_plausible(*ephemeris)
                              : is_plausible(std::get<Almanac>(record.data));
}

}  // namespace st_agnss
