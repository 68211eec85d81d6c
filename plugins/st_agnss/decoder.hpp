#pragma once

#include "orbit_sentence.hpp"

namespace st_agnss {

/// Frames ST's own sentences. The format `nmea` gets the others.
class OwnFramer final : public SentenceFramer {
 public:
  OwnFramer() : SentenceFramer("$PSTM") {}
};

class Decoder final : public RecordDecoder {
 public:
  void decode(const Frame& frame, DecoderOutput& out) override;
};

/// Lets any NMEA stream give the orbits in it.
std::vector<Dissector> orbit_entries();

int probe_sentences(Bytes head);

}  // namespace st_agnss
