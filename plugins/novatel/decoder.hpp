#pragma once

#include "ephemeris_reader.hpp"
#include "epoch_reader.hpp"
#include "fixes.hpp"

namespace novatel {

class LogDecoder final : public RecordDecoder {
 public:
  explicit LogDecoder(const Setup& setup) : reference_(setup.reference), epochs_(setup) {}

  void decode(const Frame& frame, DecoderOutput& out) override;
  void finish(DecoderOutput& out) override;

 private:
  /// These return false if the log is to pass as a message.
  bool decode_known(const Log& log, DecoderOutput& out);
  bool decode_ephemerides(const Log& log, std::string_view follows, DecoderOutput& out);
  /// What a log holds besides the message that it passes as.
  void decode_extras(const Log& log, DecoderOutput& out);
  void emit(const Log& log, Record& record, DecoderOutput& out);

  ReferenceTime reference_;
  ByteBuffer buffer_;
  EpochReader epochs_;
  FixReader fixes_;
  SubframeCollector subframes_;
};

}  // namespace novatel
