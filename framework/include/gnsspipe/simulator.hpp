#pragma once

#include <gnsspipe/link.hpp>

namespace gnsspipe {

/// A receiver's end of the line, with the faults that every simulator can be told to have.
class Simulator {
 public:
  /// The fault options, and then `more`.
  static OptionTable options(OptionTable more = {});
  Simulator(Link& link, const ActionSetup& setup);

  /// Sends one reply, unless a fault befalls it.
  Task<> reply(ByteBuffer bytes);
  Task<> reply(const std::string& text);
  /// Call it once for each command that could be refused.
  bool refuses();

  /// Waits for more bytes or the deadline, chattering meanwhile. Returns whether bytes came.
  Task<bool> wait(Deadline deadline = Deadline::max());
  Task<ByteBuffer> next_frame(const Envelope& envelope);
  Task<std::string> next_sentence();

  /// For a mode in which a receiver sends no NMEA.
  void set_quiet(bool quiet) { quiet_ = quiet; }
  /// Changes its own rate, and says so.
  void set_baud(int baud);

 private:
  /// Which of a numbered series of events a fault strikes: `3`, `3,8`, `3+` or `every5`.
  class Schedule {
   public:
    Schedule(const Options& options, const std::string& name);
    bool strikes(std::int64_t number) const;

   private:
    struct Series {
      std::int64_t first;
      std::int64_t step;  ///< 0 for just the first.
    };
    std::vector<Series> series_;
  };

  Task<> transmit(Bytes bytes);
  void chatter();
  /// Whether it hears the bytes that have just come. If not, they are discarded.
  bool hears();

  Link& link_;
  Diagnostics& diagnostics_;
  Schedule lost_, corrupt_, late_, repeated_, refused_, hang_up_, unplug_;
  Duration delay_;
  Duration deafness_;
  std::int64_t deaf_after_;
  std::optional<Deadline> deaf_until_;
  int far_baud_;  ///< Sets the pace over TCP.
  bool chatters_;
  bool paced_;
  bool quiet_{};
  Deadline next_chatter_;
  std::int64_t replies_{};
  std::int64_t commands_{};
};

}  // namespace gnsspipe
