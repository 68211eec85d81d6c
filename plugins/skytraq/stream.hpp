#pragma once

// One plugin reads and writes both flash dumps and binary messages. These choose between them.

#include "log_decoder.hpp"
#include "log_encoder.hpp"
#include "log_framer.hpp"
#include "message_decoder.hpp"
#include "message_encoder.hpp"

namespace skytraq {

/// Goes by whichever comes first in the input: a log record, or a message or NMEA sentence.
class StreamFramer final : public Framer {
 public:
  Scan scan(Bytes input, bool at_end) override;
  std::vector<std::string> sync_patterns() const override { return messages_.sync_patterns(); }
  void resync(std::uint64_t skipped) override;

 private:
  Scan scan_without_records(Bytes input, bool at_end);
  Framer* choose(Bytes input, bool at_end);

  LogFramer log_;
  SyncFramer messages_{{&envelope()}};
  Framer* chosen_{};
  std::size_t searched_{};
  bool has_records_{};
};

class StreamDecoder final : public RecordDecoder {
 public:
  explicit StreamDecoder(const Setup& setup) : log_(setup) {}

  void decode(const Frame& frame, DecoderOutput& out) override;

 private:
  LogDecoder log_;
};

class StreamEncoder final : public Encoder {
 public:
  static OptionTable options();
  explicit StreamEncoder(const Setup& setup);

  void encode(const Record& record, Output& out) override;
  void replay(Bytes original, std::span<const Record> records, Output& out) override;
  void rewrite(Bytes original, const Record& record, Output& out) override;
  void finish(Output& out) override;

 private:
  Diagnostics& diagnostics_;
  LogEncoder log_;
  MessageEncoder messages_;
  bool as_messages_;
  KindCounts left_out_;
};

int probe_stream(Bytes head);
void repair_stream(MutableBytes bytes);

}  // namespace skytraq
