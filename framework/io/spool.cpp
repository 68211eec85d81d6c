#include <gnsspipe/output.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

#include "io/background_writer.hpp"

namespace gnsspipe {
namespace {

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
  overflow_->writer.write(text);
}

void Spool::move_to(Output& out) {
  if (overflow_) {
    overflow_->writer.wait();
    const File& file = overflow_->file;
    if (::lseek(file.descriptor(), 0, SEEK_SET) != 0) throw_system_error(file.name(), "rewind");
    ByteBuffer piece(large_buffer);
    while (const std::size_t count = file.read_some(piece)) out << Bytes(piece).first(count);
    overflow_.reset();
  }
  out << buffered();
  restart();
}

}  // namespace gnsspipe
