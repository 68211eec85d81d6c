#include <gnsspipe/link.hpp>
#include <gnsspipe/text.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <termios.h>
#include <boost/asio/connect.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/write.hpp>

#include "cli/ports/device_file.hpp"
#include "cli/ports/line_rate.hpp"
#include "cli/ports/port.hpp"

namespace gnsspipe::ports {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using boost::system::error_code;
using namespace std::chrono_literals;

constexpr Duration connect_timeout = 10s;
constexpr Duration write_timeout = 10s;

template <class Stream>
class AsioPort : public Port {
 public:
  explicit AsioPort(std::string name) : name_(std::move(name)) {}

  std::string name() const override { return name_; }

  ByteBuffer read(Duration timeout) override {
    ByteBuffer bytes(4096);
    error_code result;
    stream_.async_read_some(asio::buffer(bytes), [&](error_code error, std::size_t count) {
      result = error;
      bytes.resize(count);
    });
    complete(timeout);
    if (result && result != asio::error::operation_aborted) throw_lost();
    return bytes;
  }

  void write(Bytes bytes) override {
    error_code result;
    asio::async_write(stream_, asio::buffer(bytes.data(), bytes.size()),
                      [&](error_code error, std::size_t /*count*/) { result = error; });
    complete(write_timeout + static_cast<int>(bytes.size()) * 10ms);
    if (result == asio::error::operation_aborted) throw Error(name_ + ": it takes no more data");
    if (result) throw_lost();
  }

 protected:
  /// Lets the pending operation finish, or cancels it after the time-out.
  void complete(Duration timeout) {
    context_.restart();
    context_.run_for(timeout);
    if (context_.stopped()) return;
    error_code ignored;
    stream_.cancel(ignored);
    context_.run();
  }

  [[noreturn]] void throw_lost() const {
    throw HungUp(name_ + ": the connection was lost; check the cable and the receiver's power");
  }

  asio::io_context context_;
  Stream stream_{context_};
  std::string name_;
};

class DevicePort final : public AsioPort<asio::posix::stream_descriptor> {
 public:
  DevicePort(const std::string& path, int baud) : AsioPort(path), device_(path) {
    stream_.assign(::fcntl(device_.descriptor(), F_DUPFD_CLOEXEC, 0));
    set_baud(baud);
    if (device_.is_serial()) ::tcflush(device_.descriptor(), TCIFLUSH);
  }

  ByteBuffer read(Duration timeout) override {
    // A named pipe that has had no writer yet would read as ended.
    if (device_.is_pipe() && device_.file().poll(POLLIN, timeout) == 0) return {};
    return AsioPort::read(timeout);
  }

  void write(Bytes bytes) override {
    if (device_.is_pipe()) throw Error(name_ + ": a named pipe carries no commands");
    AsioPort::write(bytes);
    // Else a change of rate, or closing the port, could cut the last command short.
    if (device_.is_serial()) ::tcdrain(device_.descriptor());
  }

  std::optional<int> baud() const override { return baud_; }
  void set_baud(int baud) override {
    if (!device_.is_serial()) return;
    if (!set_line_rate(device_.descriptor(), baud)) {
      if (errno == EIO) throw_lost();
      throw Error(fmt::format("{}: cannot run at {} baud; try 9600 or 115200", name_, baud));
    }
    baud_ = baud;
  }
  bool may_end() const override { return device_.is_pipe(); }

 private:
  DeviceFile device_;
  std::optional<int> baud_;
};

class TcpPort final : public AsioPort<tcp::socket> {
 public:
  TcpPort(const std::string& url, std::string_view address) : AsioPort(url) {
    const std::size_t colon = address.rfind(':');
    const auto port =
        colon == std::string::npos ? 0 : parse_integer(address.substr(colon + 1)).value_or(0);
    if (colon == 0 || port < 1 || port > 65535)
      throw UsageError(url + ": write it as tcp://HOST:PORT");
    std::string_view host = address.substr(0, colon);
    if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);

    error_code result;
    const auto endpoints = tcp::resolver(context_).resolve(host, std::to_string(port), result);
    for (const auto& endpoint : endpoints) {
      stream_.close(result);
      stream_.async_connect(endpoint, [&](error_code error) { result = error; });
      complete(connect_timeout);
      if (!result) break;
    }
    if (result) {
      throw Error(fmt::format(
          "{}: cannot connect ({}); check the host and port, and that its server runs", url,
          result == asio::error::operation_aborted ? "no answer" : result.message()));
    }
    stream_.set_option(tcp::no_delay(true), result);
  }

  bool may_end() const override { return true; }
};

}  // namespace

std::unique_ptr<Port> open_device(const std::string& device, int baud) {
  constexpr std::string_view scheme = "tcp://";
  if (device.starts_with(scheme))
    return std::make_unique<TcpPort>(device, device.substr(scheme.size()));
  return std::make_unique<DevicePort>(device, baud);
}

}  // namespace gnsspipe::ports
