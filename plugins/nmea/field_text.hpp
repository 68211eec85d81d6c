#pragma once

// A fix's values as the fields of a sentence.

#include "forms.hpp"

namespace nmea {

/// Holds a sentence, or a part of one, until its checksum is known. It never allocates.
class Draft final : public Output {
 public:
  Draft() : Output(max_sentence_length) {}

  std::string_view text() const { return buffered(); }
  Draft& anew() {
    restart();
    return *this;
  }

 private:
  void drain(std::string_view /*text*/) override { throw ValueError("a sentence is too long"); }
};

/// Writes what is absent as nothing, and so too, with a warning, what no field can hold.
class FieldText {
 public:
  FieldText(Diagnostics& diagnostics, int decimals);

  /// Selects the fix that the other calls write.
  void select(const Record& record);
  bool is_valid() const { return fix_->valid && has_position_; }

  void time(Output& out) const;
  void date(Output& out) const;
  /// Four fields.
  void position(Output& out) const;
  void status(Output& out) const { out << (is_valid() ? 'A' : 'V'); }
  void mode(Output& out) const { out << method().letter; }
  void quality(Output& out) const { out << method().quality; }
  void knots(Output& out) const;
  void course(Output& out) const;
  void satellites(Output& out) const;
  void hdop(Output& out) const { number(out, fix_->hdop, 2, "an HDOP", 0); }
  /// These two are a number and its unit.
  void height(Output& out) const;
  void separation(Output& out) const;

 private:
  Method method() const;
  void angle(Output& out, double degrees, int width, std::string_view sides) const;
  bool number(Output& out, std::optional<double> value, int decimals, std::string_view what,
              double least, double most = 1e7) const;

  Diagnostics& diagnostics_;
  int decimals_;
  std::int64_t units_per_minute_ = 1;
  const Fix* fix_{};
  std::optional<Calendar> calendar_;  ///< Its year is 0 if the date is unknown.
  bool has_position_{};
};

}  // namespace nmea
