#pragma once

#include <gnsspipe/options.hpp>

#include <random>

namespace gnsspipe {

/// Adds values for about half of the options, from their choices and examples.
inline void pick_options(const OptionTable& table, std::minstd_rand& random, OptionValues& values) {
  for (const Option& option : table) {
    if (random() % 2 == 0) continue;
    if (option.type == OptionType::flag) {
      values.emplace_back(option.name, option.fallback == "true" ? "false" : "true");
    } else if (option.type == OptionType::choice) {
      values.emplace_back(option.name, option.choices[random() % option.choices.size()]);
    } else if (!option.example.empty() && random() % 2 == 0) {
      values.emplace_back(option.name, option.example);
    }
  }
}

}  // namespace gnsspipe
