#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace gnsspipe::cli {

/// What an output of an archive was made from. It is kept in an extended attribute of that file,
/// so that it goes wherever the file goes, and runs side by side need no lock.
struct Provenance {
  std::filesystem::path input{};
  std::uint64_t size{};
  std::int64_t modified{};
  bool damaged{};

  /// Of an input as it is now.
  static Provenance of(const std::filesystem::path& input);
  /// Nothing if the file is missing, or has none.
  static std::optional<Provenance> read_from(const std::filesystem::path& output);
  /// Does nothing on a disk without extended attributes.
  void attach_to(const std::filesystem::path& output) const;
};

/// The same for every way to spell the path. A link stays a file of its own.
std::filesystem::path full_name(const std::filesystem::path& path);

}  // namespace gnsspipe::cli
