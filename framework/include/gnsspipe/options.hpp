#pragma once

#include <gnsspipe/time.hpp>

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace gnsspipe {

enum class OptionType { text, flag, integer, number, choice };

/// One row of an option table, which serves both checking and `--help`.
struct Option {
  std::string name{};
  OptionType type = OptionType::text;
  std::string fallback{};  ///< The default. Without one, the option is absent unless given.
  std::string help{};
  std::vector<std::string> choices{};
  double minimum = -std::numeric_limits<double>::infinity();
  double maximum = std::numeric_limits<double>::infinity();
  std::string example{};  ///< A valid value, for `--help` and for the fuzzers.
};

inline Option flag_option(std::string name, std::string help, bool fallback = false) {
  return {.name = std::move(name),
          .type = OptionType::flag,
          .fallback = fallback ? "true" : "false",
          .help = std::move(help)};
}

using OptionTable = std::vector<Option>;
/// What the user gave as KEY=VALUE. Of two with one key, the later counts.
using OptionValues = std::vector<std::pair<std::string, std::string>>;

/// What the option takes: `true or false`, `a number from 0 to 10`.
std::string describe_values(const Option& option);

/// The checked values of one table's options.
class Options {
 public:
  Options() = default;
  /// Passes over keys that the table lacks. Throws UsageError for a bad value.
  Options(const OptionTable& table, const OptionValues& given);

  /// These throw Error for a name that is not in the table.
  bool flag(std::string_view name) const;
  std::optional<std::string> text(std::string_view name) const;
  std::optional<std::int64_t> integer(std::string_view name) const;
  std::optional<double> number(std::string_view name) const;
  /// Of an option in seconds. Zero if it is absent.
  Duration duration(std::string_view name) const;

 private:
  std::vector<std::pair<std::string, std::optional<std::string>>> values_;
};

/// Throws UsageError, saying what is valid, for a bad value or a key that is in no table.
void check_options(const std::vector<OptionTable>& tables, const OptionValues& given);

}  // namespace gnsspipe
