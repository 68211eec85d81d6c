#pragma once

#include "log_records.hpp"

namespace skytraq {

/// Frames a flash dump record by record, with no regard to sectors, since the vendor's own files
/// have their padding stripped. Most records have no checksum, so after damage it resumes only at
/// an absolute record that is plausible, and that the next bytes bear out.
class LogFramer final : public Framer {
 public:
  Scan scan(Bytes input, bool at_end) override;

  /// Whether decoding can resume here. Nothing if it takes more bytes to tell. Of two multi-Hz
  /// records, the second must follow within `max_step`.
  std::optional<bool> can_resume(Bytes input, bool at_end,
                                 Duration max_step = std::chrono::hours(1)) const;

 private:
  Scan lose_track(std::string_view cause);
  Scan scan_record(Bytes input, bool at_end);
  bool is_sound_absolute(Bytes record) const;

  const LogRecords& records_ = log_records();
  std::optional<LogPoint> base_;
  bool on_track_ = true;
  bool in_padding_{};
  bool had_crc_{};
  std::string cause_;
};

}  // namespace skytraq
