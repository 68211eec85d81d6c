#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace gnsspipe::cli {

struct ArchiveJob {
  std::filesystem::path input;
  std::filesystem::path output;
  std::uint64_t size{};
  std::string obstacle{};  ///< Why it cannot even be tried.
};

/// One job for each file, and for each file below each folder. No two share an output.
std::vector<ArchiveJob> plan_archive(const std::vector<std::string>& inputs,
                                     const std::filesystem::path& output_dir,
                                     const std::string& extension);

}  // namespace gnsspipe::cli
