#pragma once

#include "commands.hpp"
#include "device/module.hpp"

namespace st_agnss {

/// The ephemerides and almanacs of an action's files, and the sending of them.
class Injection {
 public:
  explicit Injection(Module& module);

  bool empty() const { return orbits_.empty(); }
  bool is_verified() const { return is_verified_; }
  const std::optional<RoughPosition>& position() const { return position_; }

  /// With the position, if there is one. Throws Error unless the module answers.
  Task<> send_time();
  /// Throws Error if the module stops hearing, or, once the rest are sent, if any are not taken.
  Task<> send_orbits();
  /// Dumps, and sends again what is not there. Throws Error if that does not help.
  Task<> verify();

 private:
  enum class Delivery {
    confirmed,  ///< By an answer, or by an echo from firmware that gives no answers.
    unknown,    ///< This firmware confirms no such orbit.
    lost,
  };

  Task<Module::Answer> send(const OrbitSentence& orbit);
  Delivery delivery_of(std::size_t index) const;
  bool deserves_retry(std::size_t index, int round) const;
  bool any_orbit(const std::function<bool(std::size_t)>& test) const;
  Task<> check_hearing();
  /// Throws Error if any were refused or lost.
  void report_orbits() const;
  Task<std::vector<OrbitSentence>> find_missing();

  Module& module_;
  Host& host_;
  std::optional<RoughPosition> position_;
  std::vector<OrbitSentence> orbits_;
  std::vector<Module::Answer> answers_;  ///< One for each orbit.
  bool has_sent_time_{};
  bool was_deaf_{};
  bool is_verified_{};
};

}  // namespace st_agnss
