#pragma once

#include "field_text.hpp"

namespace nmea {

/// Writes a GGA and an RMC for each fix.
class SentenceEncoder : public Encoder {
 public:
  static OptionTable options();
  explicit SentenceEncoder(const Setup& setup);

  bool wants_vendor_fields() const override { return false; }
  void encode(const Record& record, Output& out) override;

 private:
  void write_fix(Output& out);
  /// An edited record of a raw dump stays the one sentence that it was. Its line end follows apart.
  void rewrite_fix(const Form& form, const Sentence& original, Output& out);
  static void rewrite_message(const Message& message, Output& out);

  FieldText fields_;
  Draft draft_;
};

}  // namespace nmea
