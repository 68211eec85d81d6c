#include "loader/elf_check.hpp"

#include <gnsspipe/error.hpp>

#include <link.h>

#include <cstring>
#include <filesystem>

#include "core/io/file.hpp"

namespace gnsspipe {

void require_whole_library(const std::string& path) {
  if (!std::filesystem::is_regular_file(path)) throw Error("not a regular file");
  const File file = File::open_for_reading(path);
  const std::uint64_t size = file.size().value_or(0);
  ElfW(Ehdr) header{};
  if (size >= sizeof header)
    std::memcpy(&header, file.read_at(0, sizeof header).data(), sizeof header);
  if (std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) throw Error("not a shared library");
  // Linkers put the table of sections last.
  if (header.e_shoff + std::uint64_t{header.e_shnum} * header.e_shentsize > size) {
    throw Error("the library is cut short");
  }
}

}  // namespace gnsspipe
