#include "cli/ports/device_file.hpp"

#include <gnsspipe/error.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>

namespace gnsspipe::ports {
namespace {

namespace fs = std::filesystem;

/// The entries of a folder in /proc, which may vanish or be forbidden at any time.
std::vector<fs::path> list_if_possible(const fs::path& folder) {
  std::vector<fs::path> paths;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    paths.push_back(entry->path());
  }
  return paths;
}

/// Another process that has the device open, as `gpsd (process 512)`. Only root sees them all.
std::optional<std::string> find_holder(const std::string& path) {
  std::error_code error;
  const fs::path device = fs::canonical(path, error);
  for (const fs::path& process : list_if_possible("/proc")) {
    const std::string number = process.filename();
    if (fs::is_symlink(process, error) || number == std::to_string(::getpid())) continue;
    for (const fs::path& descriptor : list_if_possible(process / "fd")) {
      if (fs::read_symlink(descriptor, error) != device) continue;
      std::string name;
      std::getline(std::ifstream(process / "comm"), name);
      return fmt::format("{} (process {})", name, number);
    }
  }
  return {};
}

[[noreturn]] void throw_busy(const std::string& path) {
  throw Error(fmt::format(
      "{}: the port is busy; stop {}", path,
      find_holder(path).value_or("the program that has it, often gpsd or ModemManager")));
}

File open_device_file(const std::string& path, bool is_pipe) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::exists(status) && !fs::is_character_file(status) && !is_pipe)
    throw Error(path + ": not a serial port; to convert a file, give it without --device");
  const int access = is_pipe ? O_RDONLY : O_RDWR;
  const int descriptor = ::open(path.c_str(), access | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (descriptor >= 0) return {descriptor, path};
  if (errno == ENOENT || errno == ENODEV)
    throw Error(path + ": no such port; plug the receiver in, and look in /dev/serial/by-id");
  if (errno == EACCES) {
    throw Error(path +
                ": no permission; join the port's group (sudo usermod -aG dialout $USER), "
                "and log in again");
  }
  if (errno == EBUSY) throw_busy(path);
  throw_system_error(path, "open");
}

/// The kernel refuses such a port to all but root, so root has to ask.
bool is_held_exclusively(const File& port) {
  int is_marked = 0;
  if (::ioctl(port.descriptor(), TIOCGEXCL, &is_marked) != 0 || is_marked == 0) return false;
  // A pseudo-terminal keeps the mark of a program that was killed.
  std::error_code error;
  const bool may_be_stale = fs::canonical(port.name(), error).parent_path() == "/dev/pts";
  return !may_be_stale || find_holder(port.name());
}

}  // namespace

DeviceFile::DeviceFile(const std::string& path)
    : is_pipe_(::access(path.c_str(), F_OK) == 0 && fs::is_fifo(path)),
      file_(open_device_file(path, is_pipe_)) {
  if (is_held_exclusively(file_)) throw_busy(path);
  if (::flock(descriptor(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) throw_busy(path);
  termios settings{};
  is_serial_ = ::tcgetattr(descriptor(), &settings) == 0;
  if (!is_serial_) return;
  ::cfmakeraw(&settings);
  // Binary data holds the bytes of software flow control.
  settings.c_iflag &= ~tcflag_t{IXOFF | IXANY};
  settings.c_cflag = (settings.c_cflag & ~tcflag_t{CSTOPB | CRTSCTS}) | CLOCAL | CREAD;
  if (::tcsetattr(descriptor(), TCSANOW, &settings) != 0) throw_system_error(path, "set up");
  ::ioctl(descriptor(), TIOCEXCL);
}

DeviceFile::~DeviceFile() {
  if (is_serial_) ::ioctl(descriptor(), TIOCNXCL);
}

}  // namespace gnsspipe::ports
