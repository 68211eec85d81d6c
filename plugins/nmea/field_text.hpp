#pragma once

// A fix's values as the fields of a sentence.

#include "forms.hpp"

namespace nmea {

/// Holds sentences until their checksums are known. Its text never moves.
class Draft final : public Output {
 public:
  Draft() : Output(2 * max_sentence_length) {}

  std::string_view text() const { return buffered(); }
  Draft& anew() {
    restart();
    return *this;
  }
  /// Returns where the sentence starts, for `end_sentence`.
  std::size_t begin_sentence(std::string_view start) {
    return (*this << start).size() - start.size();
  }
  Output& end_sentence(std::size_t start) {
    const std::array<char, 3> end = sentence_end(text().substr(start + 1));
    return *this << std::string_view(end.data(), end.size());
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
  void hdop(Output& out) const {
    if (fix_->hdop && fits(*fix_->hdop, "an HDOP", 0)) out << Fixed{*fix_->hdop, 2};
  }
  /// These two are a number and its unit.
  void height(Output& out) const;
  void separation(Output& out) const;

 private:
  Method method() const;
  void angle(Output& out, double degrees, int width, std::string_view sides) const;
  void metres(Output& out, std::optional<double> value, std::string_view what) const;
  bool fits(double value, std::string_view what, double least, double most = 1e7) const {
    if (value >= least && value <= most) return true;
    warn(value, what);
    return false;
  }
  void warn(double value, std::string_view what) const;
  void set_time(Time time);

  Diagnostics& diagnostics_;
  int decimals_;
  double units_per_minute_ = 1;
  const Fix* fix_{};
  std::optional<Calendar> calendar_;  ///< Its year is 0 if the date is unknown.
  CalendarCache cache_;
  bool has_position_{};
};

}  // namespace nmea
