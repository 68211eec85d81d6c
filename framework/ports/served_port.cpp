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

#include "io/file.hpp"
#include "ports/port.hpp"

namespace gnsspipe::ports {
namespace {

using namespace std::chrono_literals;

constexpr Duration deaf_client_timeout = 2s;

constexpr std::array<std::pair<int, speed_t>, 11> line_speeds{{{1200, B1200},
                                                               {2400, B2400},
                                                               {4800, B4800},
                                                               {9600, B9600},
                                                               {19200, B19200},
                                                               {38400, B38400},
                                                               {57600, B57600},
                                                               {115200, B115200},
                                                               {230400, B230400},
                                                               {460800, B460800},
                                                               {921600, B921600}}};

speed_t speed_of(int baud) {
  for (const auto& [rate, speed] : line_speeds) {
    if (rate == baud) return speed;
  }
  return B0;
}

int poll_for(const File& file, short events, Duration timeout) {
  pollfd request{file.descriptor(), events, 0};
  const auto milliseconds = std::chrono::ceil<std::chrono::milliseconds>(timeout).count();
  return ::poll(&request, 1, static_cast<int>(milliseconds)) > 0 ? request.revents : 0;
}

ByteBuffer read_available(const File& file) {
  ByteBuffer bytes(4096);
  bytes.resize(static_cast<std::size_t>(
      std::max<ssize_t>(0, ::read(file.descriptor(), bytes.data(), bytes.size()))));
  return bytes;
}

void write_while_heard(const File& file, Bytes bytes) {
  while (!bytes.empty() && poll_for(file, POLLOUT, deaf_client_timeout) == POLLOUT) {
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
    if (speed_of(baud) == B0)
      throw UsageError("a simulator runs at a standard rate, from 1200 to 921600 baud");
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
    ::cfsetspeed(&settings, speed_of(baud));
    if (::tcsetattr(client.descriptor(), TCSANOW, &settings) != 0)
      throw_system_error(path_, "set up");
  }

  std::string name() const override { return path_; }

  ByteBuffer read(Duration timeout) override {
    const int events = poll_for(master_, POLLIN, timeout);
    if (events == POLLHUP) std::this_thread::sleep_for(std::min<Duration>(timeout, 5ms));
    const ByteBuffer bytes = (events & POLLIN) != 0 ? read_available(master_) : ByteBuffer();
    return rates_agree() ? bytes : ByteBuffer();
  }

  void write(Bytes bytes) override {
    if (rates_agree()) write_while_heard(master_, bytes);
  }

  std::optional<int> baud() const override { return baud_; }
  void set_baud(int baud) override { baud_ = baud; }
  bool is_connected() const override { return poll_for(master_, 0, 0s) == 0; }

 private:
  bool rates_agree() const {
    termios settings{};
    return ::tcgetattr(master_.descriptor(), &settings) == 0 &&
           ::cfgetospeed(&settings) == speed_of(baud_);
  }

  File master_;
  std::string path_;
  int baud_;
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
    if (poll_for(client_ ? *client_ : listener_, POLLIN, timeout) == 0) return {};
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
