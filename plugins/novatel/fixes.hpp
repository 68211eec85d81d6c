#pragma once

#include "log_writer.hpp"

namespace novatel {

/// Joins the BESTPOS and the BESTVEL of one instant into a fix.
class FixReader {
 public:
  void read(const Log& log, DecoderOutput& out);
  /// Emits the fix that waits for its other half, unless `next` is of the same instant.
  void release(const Header& next, DecoderOutput& out) {
    if (first_ != nullptr && next.stamp() != stamp_) release(out);
  }
  void release(DecoderOutput& out);

 private:
  Record record_;
  const LogType* first_{};  ///< Null if no fix waits.
  std::uint64_t stamp_{};
};

/// As BESTPOS, BESTVEL or both.
void write_fix(const Record& record, LogWriter& logs, Output& out);

}  // namespace novatel
