#pragma once

#include "commands.hpp"
#include "module.hpp"

namespace st_agnss {

/// The ephemerides and almanacs of an action's files, and the sending of them.
class Injection {
 public:
  explicit Injection(Module& module);

  bool empty() const { return orbits_.empty(); }
  const std::optional<RoughPosition>& position() const { return position_; }

  /// With the position, if there is one.
  Task<> send_time();
  /// Throws Error, once it has sent the rest, if any are refused.
  Task<> send_orbits();
  /// Dumps, and sends again what is not there. Throws Error if that does not help.
  Task<> verify();

 private:
  Task<Module::Answer> send(const OrbitSentence& orbit);
  Task<std::vector<OrbitSentence>> find_missing();

  Module& module_;
  Host& host_;
  std::optional<RoughPosition> position_;
  std::vector<OrbitSentence> orbits_;
};

}  // namespace st_agnss
