#pragma once

#include <gnsspipe/options.hpp>
#include <gnsspipe/record.hpp>

namespace gnsspipe::cli {

/// The command line, checked as far as that needs no plugin.
struct Arguments {
  std::vector<std::string> inputs;
  std::optional<std::string> plugin;
  std::optional<std::string> sink;
  std::optional<std::string> output;
  OptionValues options;
  std::optional<Kind> kind;
  std::optional<Time> at;
  bool strict{};

  std::optional<std::string> help;  ///< Empty for the general help.
  bool list{};
  bool version{};
};

/// Throws UsageError.
Arguments parse_arguments(const std::vector<std::string>& words);

/// The table of flags, for `--help`.
std::string describe_flags();

}  // namespace gnsspipe::cli
