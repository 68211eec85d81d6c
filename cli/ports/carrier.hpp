#pragma once

#include <gnsspipe/link.hpp>

#include "cli/ports/port.hpp"

namespace gnsspipe::ports {

/// The part of a Host that a port and the real clock provide.
class PortHost : public Host {
 public:
  explicit PortHost(Port& port) : port_(port) {}

  Deadline now() const override { return std::chrono::steady_clock::now(); }
  void send(Bytes bytes) override { port_.write(bytes); }
  std::optional<int> baud() const override { return port_.baud(); }
  void set_baud(int baud) override { port_.set_baud(baud); }
  bool is_connected() const override { return port_.is_connected(); }
  void act_as_bridge() override { port_.act_as_bridge(); }
  void unplug() override { port_.unplug(); }

  /// Runs the action to its end, and throws what it throws. From then on, for the rest of the
  /// process, Ctrl-C and SIGTERM only interrupt an action, so that an output is always completed.
  void carry(const Action& action, const ActionSetup& setup);

 private:
  Port& port_;
};

}  // namespace gnsspipe::ports
