#include <gnsspipe/output.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

#include "io/background_writer.hpp"

namespace gnsspipe {
namespace {

constexpr std::size_t copy_size = std::size_t{128} << 10;
constexpr off_t release_step = off_t{64} << 20;

File make_unnamed_file() {
  const char* variable = std::getenv("TMPDIR");
  const std::string folder = variable != nullptr && *variable != '\0' ? variable : "/tmp";
  const std::string name = "a temporary file in " + folder + " (set by TMPDIR)";
  std::string path = folder + "/gnsspipe-XXXXXX";
  const int descriptor = ::mkostemp(path.data(), O_CLOEXEC);
  if (descriptor < 0) throw_system_error(name, "create");
  ::unlink(path.c_str());
  return {descriptor, name};
}

}  // namespace

struct Spool::Overflow {
  File file = make_unnamed_file();
  BackgroundWriter writer{file};
};

Spool::Spool() : Output(large_buffer) {}
Spool::~Spool() = default;

void Spool::drain(std::string_view text) {
  if (!overflow_) overflow_ = std::make_unique<Overflow>();
  overflow_->writer.write(text, buffer());
}

void Spool::move_to(Output& out) {
  if (overflow_) {
    overflow_->writer.wait();
    const File& file = overflow_->file;
    if (::lseek(file.descriptor(), 0, SEEK_SET) != 0) throw_system_error(file.name(), "rewind");
    ByteBuffer piece(copy_size);
    off_t copied = 0;
    while (const std::size_t count = file.read_some(piece)) {
      out << Bytes(piece).first(count);
      copied += static_cast<off_t>(count);
      // Else the system would hold the text twice, and start to write this copy to the disk.
      if (copied % release_step == 0)
        ::fallocate(file.descriptor(), FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE,
                    copied - release_step, release_step);
    }
    overflow_.reset();
  }
  out << buffered();
  restart();
}

}  // namespace gnsspipe
