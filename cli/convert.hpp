#pragma once

#include <gnsspipe/pipeline.hpp>

#include "cli/arguments.hpp"
#include "cli/console.hpp"

namespace gnsspipe::cli {

/// The inputs of one output. Each is opened and identified before anything is written, so that
/// a mistake on the command line costs nothing.
class InputList {
 public:
  InputList(const Registry& registry, const Arguments& arguments,
            const std::vector<std::string>& paths, const PipeHooks& hooks);

  /// Those of the inputs' formats.
  const JobOptions& options() const { return options_; }
  /// Reports an input that is of no use, and goes on. Returns whether all were good.
  bool run(Pipeline& pipeline);
  /// How far the whole run is, from 0 to 1.
  double overall(double of_current) const;

 private:
  struct Entry {
    std::string path;
    FormatSet formats;
    std::optional<Input> pipe;  ///< Stays open, because it cannot be read again.
  };

  std::vector<Entry> entries_;
  JobOptions options_;
  bool all_good_ = true;
  std::size_t done_{};
};

/// Makes one output of all the inputs.
ExitStatus convert(const Registry& registry, const Arguments& arguments);

}  // namespace gnsspipe::cli
