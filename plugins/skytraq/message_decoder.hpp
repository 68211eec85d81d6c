#pragma once

#include "measurements.hpp"

namespace skytraq {

class MessageDecoder final : public RecordDecoder {
 public:
  static Option phase_option();
  explicit MessageDecoder(const Setup& setup)
      : inverted_phase_(setup.options.text("phase") == "inverted") {}

  void decode(const Frame& frame, DecoderOutput& out) override;
  /// The issue number has only 8 bits, so a time is not trusted across a loss.
  void interrupt(DecoderOutput& /*out*/) override { pending_.reset(); }

 private:
  struct Stamp {
    std::uint64_t issue;
    std::optional<Time> time;
    double period;
  };

  void decode_known(const Layout& layout, Bytes payload, DecoderOutput& out);
  Stamp read_stamp(Bytes bytes) const;
  void emit_epoch(const Stamp& stamp, std::vector<Observation> observations,
                  DecoderOutput& out) const;

  bool inverted_phase_;
  const Envelope& envelope_ = envelope();
  PositionMessage navigation_{"navigation"};
  PositionMessage receiver_state_{"receiver_state"};
  MeasurementMessage plain_{"measurements"};
  MeasurementMessage extended_{"extended_measurements"};
  const Layout& stamp_ = message_layout("measurement_time");
  const Field& issue_ = stamp_["issue"];
  const Field& week_ = stamp_["week"];
  const Field& time_of_week_ = stamp_["time_of_week"];
  const Field& period_ = stamp_["period"];
  const Field& plain_issue_ = plain_.layout()["issue"];
  std::optional<Stamp> pending_;
};

}  // namespace skytraq
