#pragma once

#include "ubx.hpp"

namespace ubx {

/// Writes a fix as NAV-PVT, with NAV-DOP if it has a dilution that only that holds.
class MessageEncoder final : public Encoder {
 public:
  explicit MessageEncoder(const Setup& setup)
      : diagnostics_(setup.diagnostics), added_(setup.registry.added_to("ubx.message")) {}

  void encode(const Record& record, Output& out) override;
  void rewrite(Bytes /*original*/, const Record& record, Output& out) override {
    write(record, out);
  }
  void finish(Output& out) override;

 private:
  void write(const Record& record, Output& out) const;

  Diagnostics& diagnostics_;
  std::vector<Dissector> added_;
  std::uint64_t left_out_{};
};

Tolerances tolerances_for(const Record& record, const Encoding& encoding);

}  // namespace ubx
