#pragma once

#include "log_types.hpp"

namespace novatel {

inline constexpr std::size_t max_text_log = std::size_t{256} << 10;

/// Frames binary, ASCII and abbreviated ASCII logs. A text log includes its last line end.
class LogFramer final : public SyncFramer {
 public:
  LogFramer() : SyncFramer(envelopes().all(), "#%<") {}

  Scan scan(Bytes input, bool at_end) override;
  void resync(std::uint64_t skipped) override;

 private:
  std::optional<Scan> scan_text(Bytes input, bool at_end) override;
  Scan scan_ascii(std::string_view text, bool at_end);
  std::optional<Scan> scan_abbreviated(std::string_view text, bool at_end);
  std::optional<Scan> scan_remnant(std::string_view text, bool at_end);

  /// How far a scan that asked for more had come, so that no byte is looked at over and over.
  struct Progress {
    std::size_t next = 1;
    std::size_t line{};
    int marks{};
    bool quoted{};
    bool wrong_checksum{};
  };
  Progress progress_;
  bool after_line_or_frame_ = true;
};

int probe_logs(Bytes head);
void repair_logs(MutableBytes bytes);

bool is_one_frame(Bytes bytes);
/// Of a frame, which is not empty.
inline bool is_text_frame(Bytes frame) { return !envelopes().long_frame.starts(frame.first(1)); }

}  // namespace novatel
