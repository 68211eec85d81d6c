#pragma once

#include <gnsspipe/bytes.hpp>
#include <gnsspipe/time.hpp>

#include <memory>

namespace gnsspipe::ports {

/// A line to a receiver, or from a simulator to its clients.
class Port {
 public:
  virtual ~Port() = default;

  /// What a client gives as `--device`.
  virtual std::string name() const = 0;
  /// What comes within the time-out, which may be nothing. These throw HungUp.
  virtual ByteBuffer read(Duration timeout) = 0;
  virtual void write(Bytes bytes) = 0;

  virtual std::optional<int> baud() const { return {}; }
  virtual void set_baud(int /*baud*/) {}
  /// Whether a hang-up is a proper end of its data, as from a server, and not a pulled cable.
  virtual bool may_end() const { return false; }

  /// These are a simulator's. See Host.
  virtual bool is_connected() const { return true; }
  virtual void act_as_bridge() {}
  virtual void unplug() {}
};

/// A serial port, another character device, a named pipe, or `tcp://HOST:PORT`. Throws Error,
/// saying what to try.
std::unique_ptr<Port> open_device(const std::string& device, int baud);

std::unique_ptr<Port> serve_pseudo_terminal(int baud);
/// On 127.0.0.1, to one client at a time. Port 0 takes any free one.
std::unique_ptr<Port> serve_loopback(std::uint16_t port);

}  // namespace gnsspipe::ports
