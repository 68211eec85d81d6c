#pragma once

#include "orbit_sentence.hpp"

namespace st_agnss {

/// Decodes ST's sentences. It hands the others to the `nmea` plugin, if that is installed.
class Decoder final : public RecordDecoder {
 public:
  explicit Decoder(const Setup& setup);

  void decode(const Frame& frame, DecoderOutput& out) override;
  void interrupt(DecoderOutput& out) override;
  void finish(DecoderOutput& out) override;

 private:
  std::unique_ptr<RecordDecoder> standard_;
};

int probe_sentences(Bytes head);

}  // namespace st_agnss
