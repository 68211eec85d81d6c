#pragma once

#include "track.hpp"
#include "transport.hpp"

namespace falcom {

/// A raw dump has a message for each of these pieces, by which DumpWriter mends the packets.
std::optional<Piece> piece_of(const Record& record);

/// Makes a fix of each entry that HistoryFramer finds.
class HistoryDecoder : public RecordDecoder {
 public:
  explicit HistoryDecoder(const Setup& setup) : reference_(setup.reference) {}

  void decode(const Frame& frame, DecoderOutput& out) override;
  void finish(DecoderOutput& out) override;

 private:
  void decode_entry(Bytes bytes, DecoderOutput& out);
  void note_wrapping(Piece piece, Bytes bytes, DecoderOutput& out);

  ReferenceTime reference_;
  Track track_{reference_};
  Record record_;
  ByteBuffer parts_;
  bool in_readout_{};
  bool warned_of_era_{};
};

}  // namespace falcom
