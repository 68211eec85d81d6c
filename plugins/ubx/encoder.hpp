#pragma once

#include "ubx.hpp"

namespace ubx {

/// Writes a fix as NAV-PVT, with NAV-DOP if it has a dilution that only that holds.
class FixEncoder final : public Encoder {
 public:
  /// `messages` is the schema's encoder, which writes all else.
  FixEncoder(const Setup& setup, std::unique_ptr<Encoder> messages)
      : messages_(std::move(messages)), added_(setup.registry.added_to("ubx.message")) {}

  void encode(const Record& record, Output& out) override;
  void finish(Output& out) override { messages_->finish(out); }

 private:
  std::unique_ptr<Encoder> messages_;
  std::vector<Dissector> added_;
};

Tolerances fix_tolerances(const Fix& fix);

}  // namespace ubx
