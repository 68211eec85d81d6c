#pragma once

#include "device/logger.hpp"

namespace skytraq {

/// Reads a logger's flash, and tries again what does not come through.
class SectorReader {
 public:
  /// The logger has been found, so the line is at its own rate.
  SectorReader(Link& link, Logger& logger, std::size_t largest_batch)
      : link_(link), logger_(logger), largest_batch_(largest_batch) {}

  /// From one sector to `most`. Throws Error if the first cannot be read.
  Task<ByteBuffer> read(std::size_t first, std::size_t most);
  /// Lets the rest of an abandoned read pass.
  Task<> settle();

 private:
  Duration transfer_time(std::size_t sectors) const;
  Task<std::optional<ByteBuffer>> receive(std::size_t first, std::size_t count, bool single);
  void skip_chatter();

  Link& link_;
  Logger& logger_;
  std::size_t largest_batch_;
  std::size_t batch_ = largest_batch_;
  bool has_batch_read_ = true;
  std::optional<int> home_baud_ = link_.host().baud();
};

}  // namespace skytraq
