#pragma once

#include "core/io/file.hpp"

namespace gnsspipe::ports {

/// A serial port or another character device, held for us alone, or a named pipe to read.
class DeviceFile {
 public:
  /// A serial port is set to raw 8N1, without flow control. Throws Error, saying what to try.
  explicit DeviceFile(const std::string& path);
  DeviceFile(const DeviceFile&) = delete;
  DeviceFile& operator=(const DeviceFile&) = delete;
  ~DeviceFile();

  const File& file() const { return file_; }
  int descriptor() const { return file_.descriptor(); }
  /// Only then does it have a baud rate. The kernel's /dev/gnss0 has none.
  bool is_serial() const { return is_serial_; }
  bool is_pipe() const { return is_pipe_; }

 private:
  bool is_pipe_;
  File file_;
  bool is_serial_{};
};

}  // namespace gnsspipe::ports
