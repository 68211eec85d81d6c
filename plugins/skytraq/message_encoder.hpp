#pragma once

#include "measurements.hpp"

namespace skytraq {

/// Writes records as the binary messages that a receiver would send.
class MessageEncoder final : public Encoder {
 public:
  explicit MessageEncoder(const Setup& setup)
      : diagnostics_(setup.diagnostics),
        inverted_phase_(setup.options.text("phase") == "inverted"),
        added_(setup.registry.added_to(message_table_name)) {}

  void encode(const Record& record, Output& out) override;

 private:
  void encode_epoch(const Record& record, Output& out);
  static void encode_message(const Message& message, Output& out);

  Diagnostics& diagnostics_;
  bool inverted_phase_;
  std::vector<Dissector> added_;
  MeasurementMessage plain_{"measurements"};
  MeasurementMessage extended_{"extended_measurements"};
  std::uint8_t next_issue_{};
};

}  // namespace skytraq
