#include "cli/archive_plan.hpp"

#include <gnsspipe/checksum.hpp>
#include <gnsspipe/error.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "cli/console.hpp"
#include "cli/provenance.hpp"

namespace gnsspipe::cli {
namespace {

namespace fs = std::filesystem;

fs::path resolved(const fs::path& path) {
  std::error_code error;
  const fs::path result = fs::weakly_canonical(fs::absolute(path), error);
  return error ? fs::absolute(path) : result;
}

class Planner {
 public:
  explicit Planner(const fs::path& output_dir)
      : output_dir_(output_dir), real_output_dir_(resolved(output_dir)) {}

  void add_file(const fs::path& input, const fs::path& name, std::string obstacle = {}) {
    std::error_code error;
    const std::uint64_t size = fs::file_size(input, error);
    inputs_.insert(resolved(input));
    if (names_.insert(full_name(input)).second)
      jobs_.push_back({input, name, error ? 0 : size, std::move(obstacle)});
  }

  /// Passes over hidden files, links to folders, and the output folder.
  void add_folder(const fs::path& folder, const fs::path& name) {
    std::error_code error;
    std::set<fs::directory_entry> entries;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      if (!entry->path().filename().string().starts_with('.')) entries.insert(*entry);
    }
    if (error)
      add_file(folder, name, fmt::format("{}: cannot list: {}", folder.string(), error.message()));
    for (const fs::directory_entry& entry : entries) {
      const fs::path inner = name / entry.path().filename();
      const bool is_broken_link = entry.is_symlink(error) && !entry.exists(error);
      if (entry.is_regular_file(error) || is_broken_link) {
        add_file(entry, inner);
      } else if (is_output_dir(entry)) {
        print_line("note: " + entry.path().string() +
                   ": is the output folder, so it is not searched");
      } else if (entry.is_directory(error) && !entry.is_symlink(error)) {
        add_folder(entry, inner);
      }
    }
  }

  bool is_output_dir(const fs::path& folder) const { return resolved(folder) == real_output_dir_; }

  /// Names that would meet, even on a disk that ignores case, get a mark made from their input's
  /// path. So a name does not depend on the order of the inputs. An earlier run's output counts
  /// too.
  std::vector<ArchiveJob> finish(const std::string& extension) {
    std::map<std::string, int> claims;
    for (const ArchiveJob& job : jobs_) {
      ++claims[to_lower(job.output.string() + extension)];
      for (fs::path folder = job.output.parent_path(); !folder.empty();
           folder = folder.parent_path()) {
        claims[to_lower(folder.string())] = 2;
      }
    }
    const Checksum crc(CrcParameters{.bits = 32, .polynomial = 0x04C11DB7, .reflected = true});
    for (ArchiveJob& job : jobs_) {
      std::string name = job.output.string();
      if (claims[to_lower(name + extension)] > 1 || is_anothers(name + extension, job.input)) {
        do {
          name += fmt::format(".{:08x}", crc(as_bytes(full_name(job.input).string())));
        } while (++claims[to_lower(name + extension)] > 1);
      }
      job.output = output_dir_ / (name + extension);
      if (inputs_.contains(resolved(job.output))) {
        job.obstacle = fmt::format("{}: its output would replace the input {}", job.input.string(),
                                   job.output.string());
      }
    }
    return std::move(jobs_);
  }

 private:
  /// An input that is gone has most likely been moved, and is this one.
  bool is_anothers(const fs::path& name, const fs::path& input) const {
    const auto former = Provenance::read_from(output_dir_ / name);
    std::error_code error;
    return former && former->input != full_name(input) && fs::exists(former->input, error);
  }

  fs::path output_dir_;
  fs::path real_output_dir_;
  std::set<fs::path> names_;
  std::set<fs::path> inputs_;  ///< With links followed.
  std::vector<ArchiveJob> jobs_;
};

}  // namespace

std::vector<ArchiveJob> plan_archive(const std::vector<std::string>& inputs,
                                     const fs::path& output_dir, const std::string& extension) {
  Planner planner(output_dir);
  if (std::error_code error;
      fs::exists(output_dir, error) && !fs::is_directory(output_dir, error)) {
    throw UsageError("--output-dir " + output_dir.string() + " is no folder");
  }
  for (const std::string& input : inputs) {
    std::error_code error;
    if (input == "-") throw UsageError("--output-dir needs inputs that have names");
    if (!fs::is_directory(input, error)) {
      planner.add_file(input, fs::path(input).filename());
    } else if (planner.is_output_dir(input)) {
      throw UsageError(
          "--output-dir must not be an input folder, where a rerun would read the outputs");
    } else {
      planner.add_folder(input, inputs.size() == 1 ? fs::path() : resolved(input).filename());
    }
  }
  return planner.finish(extension);
}

}  // namespace gnsspipe::cli
