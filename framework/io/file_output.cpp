#include <gnsspipe/error.hpp>
#include <gnsspipe/output.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>

#include "io/background_writer.hpp"

namespace gnsspipe {
namespace {

namespace fs = std::filesystem;

constexpr mode_t new_file_mode = 0666;

/// A device, a pipe or a descriptor's alias cannot be replaced by another file.
bool is_stream(const std::string& path) {
  std::error_code ignored;
  return path == "/dev/stdout" || path == "/dev/stderr" || path.starts_with("/dev/fd/") ||
         path.starts_with("/proc/") ||
         (fs::exists(path, ignored) && !fs::is_regular_file(path, ignored));
}

/// Writing through a link changes the file that it points to.
fs::path follow_links(const std::string& path) {
  std::error_code error;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path), error);
  return error ? fs::absolute(path) : resolved;
}

/// Calls `create` with hidden names beside the destination until one is free, and returns that.
std::string claim_name(const fs::path& destination, const std::string& shown_as, auto create) {
  for (int attempt = 0;; ++attempt) {
    std::string name =
        destination.parent_path() / fmt::format(".gnsspipe-{}-{}", ::getpid(), attempt);
    if (create(name.c_str())) return name;
    if (errno != EEXIST) throw_system_error(shown_as, "create");
  }
}

}  // namespace

struct FileOutput::Target {
  std::optional<File> file;
  std::optional<BackgroundWriter> writer;
  fs::path destination;   ///< Empty for a stream.
  std::string temporary;  ///< The file's name so far. Empty while it has none.

  std::string alias() const { return fmt::format("/proc/self/fd/{}", file->descriptor()); }

  void open_stream(const std::string& path) {
    const int descriptor = ::open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) throw_system_error(path, "write");
    file.emplace(descriptor, path);
  }

  // A file without a name leaves nothing behind, however the process ends.
  void open_temporary(const std::string& path) {
    destination = follow_links(path);
    struct stat old {};
    const bool replaces = ::stat(destination.c_str(), &old) == 0;
    if (replaces && ::access(destination.c_str(), W_OK) != 0) throw_system_error(path, "write");
    constexpr int flags = O_WRONLY | O_CLOEXEC;
    int descriptor = -1;
    if (::access("/proc/self/fd", X_OK) == 0) {
      descriptor = ::open(destination.parent_path().c_str(), flags | O_TMPFILE, new_file_mode);
    }
    if (descriptor < 0) {
      temporary = claim_name(destination, path, [&](const char* name) {
        descriptor = ::open(name, flags | O_CREAT | O_EXCL, new_file_mode);
        return descriptor >= 0;
      });
    }
    file.emplace(descriptor, path);
    if (replaces) ::fchmod(descriptor, old.st_mode & 0777);
  }

  void publish() {
    if (temporary.empty()) {
      temporary = claim_name(destination, file->name(), [&](const char* name) {
        return ::linkat(AT_FDCWD, alias().c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
      });
    }
    if (::rename(temporary.c_str(), destination.c_str()) != 0) {
      throw_system_error(file->name(), "create");
    }
    temporary.clear();
  }
};

FileOutput::FileOutput(const std::string& path)
    : Output(large_buffer), target_(std::make_unique<Target>()) {
  if (path.empty() || path == "-") {
    target_->file.emplace(File::duplicate(STDOUT_FILENO, "standard output"));
  } else if (is_stream(path)) {
    target_->open_stream(path);
  } else {
    target_->open_temporary(path);
  }
  target_->writer.emplace(*target_->file);
}

FileOutput::~FileOutput() {
  if (!target_->temporary.empty()) ::unlink(target_->temporary.c_str());
}

void FileOutput::drain(std::string_view text) { target_->writer->write(text, buffer()); }

void FileOutput::flush() {
  spill();
  target_->writer->wait();
}

bool FileOutput::is_terminal() const { return ::isatty(target_->file->descriptor()) != 0; }

bool FileOutput::is_regular() const { return target_->file->size().has_value(); }

std::string FileOutput::spare_existing() {
  const fs::path wanted = target_->destination;
  for (int attempt = 1; !wanted.empty() && fs::exists(target_->destination); ++attempt) {
    target_->destination.replace_filename(fmt::format("{}.partial{}{}", wanted.stem().string(),
                                                      attempt == 1 ? "" : std::to_string(attempt),
                                                      wanted.extension().string()));
  }
  return target_->destination == wanted ? target_->file->name() : target_->destination.string();
}

void FileOutput::commit(Durability durability) {
  flush();
  const File& file = *target_->file;
  const bool sync = durability == Durability::on_disk && is_regular();
  if (sync && ::fsync(file.descriptor()) != 0) throw_system_error(file.name(), "write");
  if (target_->destination.empty()) return;
  if (file.size() != size()) throw Error(file.name() + ": does not hold all that was written");
  target_->publish();
  // The new name is on the disk only once its folder is.
  if (sync &&
      ::fsync(File::open_for_reading(target_->destination.parent_path()).descriptor()) != 0) {
    throw_system_error(file.name(), "write");
  }
}

}  // namespace gnsspipe
