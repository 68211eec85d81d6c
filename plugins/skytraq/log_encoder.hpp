#pragma once

#include "log_records.hpp"
#include "logging_rule.hpp"

namespace skytraq {

/// Writes fixes as a flash dump.
class LogEncoder final : public Encoder {
 public:
  static OptionTable options();
  explicit LogEncoder(const Setup& setup);

  void encode(const Record& record, Output& out) override;
  void replay(Bytes original, std::span<const Record> records, Output& out) override;
  void rewrite(Bytes original, const Record& record, Output& out) override;
  void finish(Output& out) override;

 private:
  bool suits_multi_hz(const Record& record) const;
  ByteBuffer pack(const Record& record, bool may_be_compact);
  ByteBuffer pack_multi_hz(const Fix& fix);
  ByteBuffer pack_full(const Fix& fix, const LogPoint& point);
  std::optional<ByteBuffer> pack_compact(const Fix& fix, const LogPoint& point) const;
  void set_speed(const Field& field, MutableBytes record, const Fix& fix);
  void add(const Record& record, bool with_crc, Output& out);
  void place(const Record& record, bool with_crc, Output& out);
  void write(Bytes record, Output& out);
  void pad_sector(Output& out);

  const LogRecords& records_ = log_records();
  Diagnostics& diagnostics_;
  LoggingRule rule_;
  std::string record_choice_;
  bool with_crc_;
  bool in_sectors_;
  std::optional<LogPoint> base_;
  std::optional<Time> last_multi_hz_;
  std::uint64_t unusable_{};
  std::uint64_t without_height_{};
  bool replaying_{};
  bool has_written_{};
};

}  // namespace skytraq
