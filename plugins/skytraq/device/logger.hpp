#pragma once

#include <gnsspipe/baud.hpp>

#include "messages.hpp"

namespace skytraq {

/// By the codes of the set_baud message.
inline constexpr std::array baud_rates{4800,   9600,   19200,  38400, 57600,
                                       115200, 230400, 460800, 921600};

/// What follows the sectors of a read: this, their XOR, the first one's number and three more
/// bytes.
inline constexpr std::string_view end_of_sectors{"END\0CHECKSUM=", 13};

/// A data logger at the other end of a link.
class Logger {
 public:
  explicit Logger(Link& link) : link_(link) {}

  /// Finds its baud rate, and returns the fields of its version message.
  Task<Attributes> connect();
  /// The fields of its log_status message.
  Task<Attributes> status();
  /// The same, after putting back what a download that was cut off had paused or raised.
  Task<Attributes> take_over();
  /// Sends a command until it is acknowledged. Throws Error if it never is.
  Task<> command(std::string name, Attributes fields = {}, Duration timeout = reply_timeout);
  /// Sends the settings of a status, with some changed.
  Task<> configure(const Attributes& status, const Attributes& changes);
  Task<> pause_logging(const Attributes& status);
  Task<> resume_logging(const Attributes& status);
  Task<> clear();
  /// If so, its rate must not be changed.
  Task<bool> is_bridged();
  /// Moves both ends to that rate, until the next power cycle. Returns whether it is there.
  Task<bool> raise_baud(int fast, const Attributes& status);
  /// Undoes that, or throws Error.
  Task<> lower_baud(int fast, int home, const Attributes& status);

  enum class Answer { accepted, refused, none };
  /// Sends a command once.
  Task<Answer> ask(std::string name, Attributes fields, Duration timeout = reply_timeout);

  static constexpr Duration reply_timeout = std::chrono::seconds(1);

 private:
  Task<std::optional<Attributes>> query(std::string name, std::string reply, Duration timeout);
  Task<bool> ask_version(Duration timeout);
  Ping ping();
  Task<bool> move_to(int baud);
  Task<> resolve_doubt();

  Link& link_;
  Attributes version_;
  std::vector<int> possible_rates_;  ///< Empty while its rate is known.
};

}  // namespace skytraq
