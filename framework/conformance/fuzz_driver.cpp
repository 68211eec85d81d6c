#include <gnsspipe/checksum.hpp>
#include <gnsspipe/conformance.hpp>
#include <gnsspipe/fuzz.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <random>

namespace gnsspipe {
namespace {

/// A fixed clock, so that a finding can be reproduced years later.
constexpr Time fuzzing_now = Time() + std::chrono::weeks(2450);

void pick_options(const OptionTable& table, std::minstd_rand& random, OptionValues& values) {
  for (const Option& option : table) {
    if (random() % 2 == 0) continue;
    if (option.type == OptionType::flag) {
      values.emplace_back(option.name, option.fallback == "true" ? "false" : "true");
    } else if (option.type == OptionType::choice) {
      values.emplace_back(option.name, option.choices[random() % option.choices.size()]);
    }
  }
}

}  // namespace

FuzzDriver::FuzzDriver(void (*add_subject)(Registry&), void (*add_sinks)(Registry&)) {
  add_subject(registry_);
  for (const Format& format : registry_.formats()) formats_.push_back(format.name);
  Registry others;
  add_sinks(others);
  registry_.merge(others);
}

FuzzDriver::FuzzDriver(Registry registry, std::vector<std::string> formats)
    : registry_(std::move(registry)), formats_(std::move(formats)) {}

std::vector<std::string> FuzzDriver::check(Bytes input) const {
  const std::uint32_t seed = Checksum(Checksum::Algorithm::fletcher16)(input);
  std::vector<std::string> failures;
  for (const std::string& name : formats_) {
    const Format& format = registry_.format(name);
    std::minstd_rand random(seed + 1);
    Workbench bench{registry_, {.reference = {.now = fuzzing_now}}};
    pick_options(format.options, random, bench.settings.options);
    pick_options(format.encoder_options, random, bench.settings.options);
    std::string context = name;
    for (const auto& [key, value] : bench.settings.options)
      context += fmt::format(" -O {}={}", key, value);
    for (const std::string& failure : bench.check(name, input, seed)) {
      failures.push_back(fmt::format("{}: {}", context, failure));
    }
  }
  return failures;
}

void FuzzDriver::run(Bytes input) const {
  // The input picks one other sink to run, which is several times faster than running them all.
  const std::size_t pick = Checksum(Checksum::Algorithm::sum32)(input) %
                           std::max<std::size_t>(registry_.sinks().size(), 1);
  Registry few;
  for (Format format : registry_.formats()) {
    if (std::find(formats_.begin(), formats_.end(), format.name) == formats_.end())
      format.encoder = nullptr;
    few.add_format(std::move(format));
  }
  if (pick < registry_.sinks().size() && few.find_sink(registry_.sinks()[pick].name) == nullptr) {
    few.add_sink(registry_.sinks()[pick]);
  }
  const std::vector<std::string> failures = FuzzDriver(std::move(few), formats_).check(input);
  for (const std::string& failure : failures) std::fprintf(stderr, "%s\n", failure.c_str());
  if (!failures.empty()) std::abort();
}

void FuzzDriver::repair(MutableBytes input, unsigned seed) const {
  if (seed % 8 == 0) return;
  for (const std::string& name : formats_) {
    if (const auto& repair = registry_.format(name).repair) repair(input);
  }
}

}  // namespace gnsspipe
