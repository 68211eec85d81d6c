#pragma once

#include "ubx.hpp"

namespace ubx {

/// Writes a fix as NAV-PVT, with NAV-DOP if it has a dilution that only that holds.
class MessageEncoder final : public Encoder {
 public:
  explicit MessageEncoder(const Setup& setup) : added_(setup.registry.added_to("ubx.message")) {}

  void encode(const Record& record, Output& out) override;

 private:
  std::vector<Dissector> added_;
};

Tolerances tolerances_for(const Record& record, const Encoding& encoding);

}  // namespace ubx
