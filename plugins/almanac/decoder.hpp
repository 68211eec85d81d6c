#pragma once

#include "number_lines.hpp"

namespace almanac {

int probe_almanac(Bytes head);

/// Hands each frame to the reader of its form.
class AlmanacDecoder final : public RecordDecoder {
 public:
  explicit AlmanacDecoder(const Setup& setup);
  AlmanacDecoder(const ReferenceTime& reference, System yuma_system);

  void decode(const Frame& frame, DecoderOutput& out) override;
  void finish(DecoderOutput& out) override { number_lines_.close(out); }

 private:
  Time issue_date(DecoderOutput& out);

  ReferenceTime reference_;
  System yuma_system_;
  NumberLines number_lines_;
  std::optional<Time> issued_;
};

}  // namespace almanac
