#pragma once

#include <gnsspipe/link.hpp>

#include <map>

#include "commands.hpp"
#include "orbit_sentence.hpp"

namespace st_agnss {

/// The memory and the commands of a Teseo, without the line.
class SimulatedModule {
 public:
  using Sentences = std::vector<std::string>;

  /// It has just been switched on, and holds the orbits of the files.
  SimulatedModule(const Link& link, const ActionSetup& setup);

  bool is_rebooting() const { return link_.now() < booted_; }
  /// The replies, without the echo. If `refuse`, a command that can fail does.
  Sentences execute(const Sentence& command, const std::function<bool()>& refuse);
  /// Moves the search for a fix on, and gives that epoch's RMC and GGA.
  std::string next_epoch();

 private:
  struct Agps {
    bool configured{};
    bool saved{};
    bool active{};
    bool running{};
    bool trained{};
    Deadline busy_until{};
  };

  bool store(const Sentence& command);
  bool initialise(const Sentence& command);
  Sentences dump(Kind kind) const;
  void erase(Kind kind);
  void restart(std::uint64_t cleared);
  Sentences execute_stagps(const Sentence& command, const std::function<bool()>& refuse);
  bool is_aided() const;
  Time time() const { return clock_start_ + link_.now().time_since_epoch(); }

  const Link& link_;
  Diagnostics& diagnostics_;
  bool acknowledges_;
  Duration unaided_search_;
  Duration aided_search_;
  std::map<std::pair<Kind, std::int64_t>, OrbitSentence> orbits_;
  Time clock_start_;
  RoughPosition position_{{48.19, 11.57}, 530};
  Agps agps_;
  Deadline booted_{};
  Deadline fix_due_;
  bool knows_time_{};
  bool is_cold_ = true;
  bool has_fix_{};
};

}  // namespace st_agnss
