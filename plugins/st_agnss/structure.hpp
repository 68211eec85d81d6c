#pragma once

#include "numbering.hpp"

namespace st_agnss {

/// Converts between records and one of the eight structures that a Teseo stores.
class Structure {
 public:
  /// Throws ValueError for a system that a Teseo lacks.
  static const Structure& of(Kind kind, System system);

  Structure(const Structure&) = delete;
  Structure& operator=(const Structure&) = delete;
  virtual ~Structure() = default;

  const Layout& layout() const { return layout_; }
  /// If not, the receiver holds nothing for the satellite.
  bool is_available(Bytes bytes) const { return available_.raw(bytes) != 0; }

  /// Both throw ValueError for what cannot be the data of a satellite, or does not fit.
  Record unpack(int id, Bytes bytes) const;
  ByteBuffer pack(int id, const Record& record) const;

  /// Adds the fields that a record has no member for. `pack` puts them back.
  void add_vendor_fields(Bytes bytes, Attributes& vendor) const;

 protected:
  explicit Structure(const Layout& layout);

  /// Looks up a field that follows from a record's members, and so is no vendor field.
  const Field& claim(std::string_view name);

 private:
  virtual Record read(const Identity& identity, Bytes bytes) const = 0;
  virtual void write(int id, const Record& record, MutableBytes bytes) const = 0;

  const Layout& layout_;
  std::vector<const Field*> unclaimed_;
  const Field& available_;
};

enum class Wrap { no, full_turn };

/// The fields that each hold one number of an orbit as it is.
template <class Orbit>
class Terms {
 public:
  struct Term {
    const Field& field;
    double Orbit::*member;
    Wrap wrap = Wrap::no;
  };

  Terms(std::initializer_list<Term> terms) : terms_(terms) {}

  Orbit read(Bytes bytes) const {
    Orbit orbit;
    for (const Term& term : terms_) orbit.*term.member = term.field.value(bytes);
    return orbit;
  }

  void write(const std::optional<Orbit>& orbit, MutableBytes bytes) const {
    if (!orbit) throw ValueError("the orbit is not of its system's kind");
    for (const auto& [field, member, wrap] : terms_) {
      double value = *orbit.*member;
      if (wrap == Wrap::full_turn) {
        value = std::remainder(value, 2 * gps_pi);
        // Half a turn is held as minus half a turn.
        if (!field.set_value(bytes, value)) value -= 2 * gps_pi;
      }
      field.require_value(bytes, value);
    }
  }

 private:
  std::vector<Term> terms_;
};

/// Of a field that is too narrow to overflow an int.
inline int code_of(const Field& field, Bytes bytes) {
  return static_cast<int>(field.integer(bytes));
}

/// BeiDou's geostationary satellites are flagged. Their numbers are reassigned at times.
inline bool is_geostationary(const KeplerOrbit& orbit) { return orbit.inclination < 0.15 * gps_pi; }

template <class T>
const Structure& the() {
  static const T structure;
  return structure;
}

const Structure& gps_ephemeris();
const Structure& glonass_ephemeris();
const Structure& galileo_ephemeris();
const Structure& beidou_ephemeris();
const Structure& gps_almanac();
const Structure& glonass_almanac();
const Structure& galileo_almanac();
const Structure& beidou_almanac();

/// Whether an ephemeris or almanac describes a possible orbit and clock.
bool has_plausible_orbit(const Record& record);

}  // namespace st_agnss
