#pragma once

#include <gnsspipe/fix_merger.hpp>

#include "log.hpp"

namespace novatel {

/// The vendor fields that hold the header of an added log begin with this.
inline const std::string added_header_prefix = "header.";

/// What the plugin's own entries get as Payload::details.
struct OpenLog {
  const Log& log;
  Bytes frame;
  FixMerger& fixes;

  /// A fix of an earlier instant goes first, so that records keep the order of time.
  void emit(Record& record, DecoderOutput& out) const {
    fixes.emit_unless_of(log.header.stamp(), out);
    out.emit(record);
  }
  void emit_as_message(DecoderOutput& out) const;

  static const OpenLog& of(const Payload& payload) {
    return *std::any_cast<const OpenLog*>(payload.details);
  }
};

/// Brings each log into its binary form, and hands its body to the entry for its id.
class LogDecoder final : public RecordDecoder {
 public:
  explicit LogDecoder(const Setup& setup);

  void decode(const Frame& frame, DecoderOutput& out) override;
  void flush(DecoderOutput& out) override { fixes_.emit(out); }
  void finish(DecoderOutput& out) override { fixes_.emit(out); }

 private:
  void decode_log(const Frame& frame, const Log& log, DecoderOutput& out);
  bool hand_off(const OpenLog& open, DecoderOutput& out);

  LogTypes types_;
  bool wants_second_antenna_;
  ByteBuffer buffer_;
  FixMerger fixes_;
};

}  // namespace novatel
