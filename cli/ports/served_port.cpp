// A simulator's end of a line. Clients come and go, and what nobody hears is lost, as on a wire.

#include <gnsspipe/error.hpp>

#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <thread>

#include "cli/ports/line_rate.hpp"
#include "cli/ports/port.hpp"
#include "core/io/file.hpp"

namespace gnsspipe::ports {
namespace {

using namespace std::chrono_literals;

constexpr Duration deaf_client_timeout = 2s;

ByteBuffer read_available(const File& file) {
  ByteBuffer bytes(4096);
  bytes.resize(static_cast<std::size_t>(
      std::max<ssize_t>(0, ::read(file.descriptor(), bytes.data(), bytes.size()))));
  return bytes;
}

void write_while_heard(const File& file, Bytes bytes) {
  while (!bytes.empty() && file.poll(POLLOUT, deaf_client_timeout) == POLLOUT) {
    const ssize_t count = ::write(file.descriptor(), bytes.data(), bytes.size());
    if (count < 0 && errno != EAGAIN) return;
    bytes = bytes.subspan(static_cast<std::size_t>(std::max<ssize_t>(0, count)));
  }
}

/// It hears and is heard only while the client has set the same rate.
class PseudoTerminal final : public Port {
 public:
  explicit PseudoTerminal(int baud)
      : master_(::posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC), "pseudo-terminal"),
        baud_(baud) {
    std::array<char, 128> path{};
    if (master_.descriptor() < 0 || ::unlockpt(master_.descriptor()) != 0 ||
        ::ptsname_r(master_.descriptor(), path.data(), path.size()) != 0) {
      throw_system_error(master_.name(), "open");
    }
    path_ = path.data();
    // Once the client's end was open and is closed, the master can tell that nobody is there.
    const File client(::open(path.data(), O_RDWR | O_NOCTTY), path_);
    termios settings{};
    ::tcgetattr(client.descriptor(), &settings);
    ::cfmakeraw(&settings);
    if (::tcsetattr(client.descriptor(), TCSANOW, &settings) != 0 ||
        !set_line_rate(client.descriptor(), baud))
      throw_system_error(path_, "set up");
  }

  std::string name() const override { return path_; }

  ByteBuffer read(Duration timeout) override {
    const int events = master_.poll(POLLIN, timeout);
    if (events == POLLHUP) std::this_thread::sleep_for(std::min<Duration>(timeout, 5ms));
    const ByteBuffer bytes = (events & POLLIN) != 0 ? read_available(master_) : ByteBuffer();
    const bool is_heard = carries();
    if ((events & POLLHUP) != 0) is_unplugged_ = false;
    return is_heard ? bytes : ByteBuffer();
  }

  void write(Bytes bytes) override {
    if (carries()) write_while_heard(master_, bytes);
  }

  std::optional<int> baud() const override { return baud_; }
  void set_baud(int baud) override { baud_ = baud; }
  bool is_connected() const override { return master_.poll(0, 0s) == 0; }
  void act_as_bridge() override { bridge_baud_ = baud_; }
  void unplug() override { is_unplugged_ = true; }

 private:
  bool carries() const {
    return !is_unplugged_ &&
           baud_ == (bridge_baud_ ? bridge_baud_ : line_rate(master_.descriptor()));
  }

  File master_;
  std::string path_;
  int baud_;
  std::optional<int> bridge_baud_;
  bool is_unplugged_{};
};

class LoopbackServer final : public Port {
 public:
  explicit LoopbackServer(std::uint16_t port)
      : listener_(::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0),
                  "TCP port " + std::to_string(port)) {
    address_.sin_family = AF_INET;
    address_.sin_port = htons(port);
    address_.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    auto* generic = reinterpret_cast<sockaddr*>(&address_);
    socklen_t size = sizeof address_;
    enable(listener_, SOL_SOCKET, SO_REUSEADDR);
    if (::bind(listener_.descriptor(), generic, size) != 0 ||
        ::listen(listener_.descriptor(), 1) != 0 ||
        ::getsockname(listener_.descriptor(), generic, &size) != 0) {
      throw_system_error(listener_.name(), "listen");
    }
  }

  std::string name() const override {
    return "tcp://127.0.0.1:" + std::to_string(ntohs(address_.sin_port));
  }

  ByteBuffer read(Duration timeout) override {
    if ((client_ ? *client_ : listener_).poll(POLLIN, timeout) == 0) return {};
    if (!client_) {
      accept();
      return {};
    }
    ByteBuffer bytes = read_available(*client_);
    if (bytes.empty()) client_.reset();
    return bytes;
  }

  void write(Bytes bytes) override {
    if (client_) write_while_heard(*client_, bytes);
  }

  bool is_connected() const override { return client_.has_value(); }
  void unplug() override { client_.reset(); }

 private:
  static void enable(const File& socket, int level, int option) {
    const int on = 1;
    ::setsockopt(socket.descriptor(), level, option, &on, sizeof on);
  }

  void accept() {
    const int descriptor =
        ::accept4(listener_.descriptor(), nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK);
    if (descriptor >= 0) enable(client_.emplace(descriptor, "client"), IPPROTO_TCP, TCP_NODELAY);
  }

  File listener_;
  sockaddr_in address_{};
  std::optional<File> client_;
};

}  // namespace

std::unique_ptr<Port> serve_pseudo_terminal(int baud) {
  return std::make_unique<PseudoTerminal>(baud);
}
std::unique_ptr<Port> serve_loopback(std::uint16_t port) {
  return std::make_unique<LoopbackServer>(port);
}

}  // namespace gnsspipe::ports
