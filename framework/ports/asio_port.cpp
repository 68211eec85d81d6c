#include <gnsspipe/link.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>
#include <sys/file.h>
#include <termios.h>
#include <boost/asio/connect.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/serial_port.hpp>
#include <boost/asio/write.hpp>

#include "ports/port.hpp"

namespace gnsspipe::ports {
namespace {

namespace asio = boost::asio;
namespace errc = boost::system::errc;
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

std::string advice_for(error_code error) {
  if (error == errc::no_such_file_or_directory || error == errc::no_such_device) {
    return "no such port; plug the receiver in, and look in /dev/serial/by-id";
  }
  if (error == errc::permission_denied) {
    return "no permission; join the port's group (sudo usermod -aG dialout $USER), and log in "
           "again";
  }
  if (error == errc::device_or_resource_busy) {
    return "the port is busy; stop the program that has it, often gpsd or ModemManager";
  }
  if (error == errc::inappropriate_io_control_operation || error == errc::is_a_directory) {
    return "not a serial port; to convert a file, give it without --device";
  }
  return "cannot open: " + error.message();
}

class SerialPort final : public AsioPort<asio::serial_port> {
 public:
  SerialPort(const std::string& path, int baud) : AsioPort(path) {
    error_code error;
    stream_.open(path, error);
    if (!error && ::flock(stream_.native_handle(), LOCK_EX | LOCK_NB) != 0) {
      error = errc::make_error_code(errc::device_or_resource_busy);
    }
    if (error) throw Error(path + ": " + advice_for(error));
    // Binary data holds the bytes of software flow control.
    stream_.set_option(asio::serial_port::flow_control(asio::serial_port::flow_control::none),
                       error);
    stream_.set_option(asio::serial_port::stop_bits(asio::serial_port::stop_bits::one), error);
    set_baud(baud);
    ::tcflush(stream_.native_handle(), TCIFLUSH);
  }

  void write(Bytes bytes) override {
    AsioPort::write(bytes);
    // Else a change of rate, or closing the port, could cut the last command short.
    ::tcdrain(stream_.native_handle());
  }

  std::optional<int> baud() const override { return baud_; }
  void set_baud(int baud) override {
    error_code error;
    stream_.set_option(asio::serial_port::baud_rate(static_cast<unsigned>(baud)), error);
    if (error == errc::io_error) throw_lost();
    if (error)
      throw Error(fmt::format("{}: cannot run at {} baud; try 9600 or 115200", name_, baud));
    baud_ = baud;
  }

 private:
  int baud_{};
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
};

}  // namespace

std::unique_ptr<Port> open_device(const std::string& device, int baud) {
  constexpr std::string_view scheme = "tcp://";
  if (device.starts_with(scheme))
    return std::make_unique<TcpPort>(device, device.substr(scheme.size()));
  return std::make_unique<SerialPort>(device, baud);
}

}  // namespace gnsspipe::ports
