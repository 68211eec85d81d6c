#pragma once

#include <gnsspipe/link.hpp>

#include "transport.hpp"

namespace falcom {

/// A readout went wrong, and another may go better.
class ReadoutFailed : public Error {
 public:
  using Error::Error;
};

struct ReadReply {
  ByteBuffer payload{};
  bool is_last{};
};

/// The two commands of a readout. They throw ReadoutFailed.
class Tracker {
 public:
  Tracker(Link& link, Duration timeout) : link_(link), timeout_(timeout) {}

  /// Starts a readout. Returns the tracker's estimate of its size in bytes, if it gives one.
  Task<std::optional<std::size_t>> set_read(std::string selection);
  Task<ReadReply> read();

 private:
  struct Reply {
    ByteBuffer payload{};
    std::string text{};  ///< Between the title or the packet, and the end.
  };

  std::optional<Reply> take_reply(std::string_view title);
  Task<std::optional<Reply>> next_reply(std::string_view title, Deadline deadline);
  Task<Reply> ask(std::string command, std::string_view title);

  Link& link_;
  Duration timeout_;
  ByteBuffer last_payload_;
};

}  // namespace falcom
