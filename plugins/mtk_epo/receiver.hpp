#pragma once

#include <gnsspipe/link.hpp>

#include "sentences.hpp"

namespace mtk_epo {

/// The host's side of the conversation with a MediaTek receiver.
class Receiver {
 public:
  enum class Answer { none, accepted, refused };

  Receiver(Link& link, const ActionSetup& setup);

  /// Finds the baud rate, and brings a receiver that is stuck in binary mode back to NMEA.
  Task<> connect();
  bool knows_baud() const { return baud_ != 0; }
  bool was_stuck() const { return was_stuck_; }
  /// `--at` or the present, moving on with the conversation.
  Time now() const { return start_time_ + (link_.now() - start_); }

  /// Sends a whole sentence until `$PMTK001` says that it is done.
  Task<> command(std::string sentence, Duration timeout);
  Task<EpoStatus> status();

  /// After the first, the second is due on every way out. It does nothing if it is not needed.
  Task<> enter_binary_mode(std::optional<int> baud);
  Task<> leave_binary_mode();
  /// Sends a data packet once.
  Task<Answer> transfer(ByteBuffer packet, Duration timeout);

 private:
  /// The next sentence with that address, and for `$PMTK001` that command.
  Task<std::optional<Message>> await_reply(std::string address, std::optional<std::int64_t> command,
                                           Duration timeout);
  Task<bool> ping(Duration timeout);
  /// Returns whether the request was acknowledged.
  Task<bool> request_nmea(int baud);
  Task<bool> try_rate(int baud, int tries, Duration timeout);

  Link& link_;
  Diagnostics& diagnostics_;
  Time start_time_;
  Deadline start_;
  int baud_;  ///< The receiver's own, or 0 for its default if that is not known.
  std::optional<int> binary_baud_;  ///< Present while it may be in binary mode.
  bool was_stuck_{};
};

}  // namespace mtk_epo
