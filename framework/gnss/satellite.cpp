#include <gnsspipe/satellite.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <array>

namespace gnsspipe {
namespace {

struct SystemInfo {
  System system;
  std::string_view name;
  std::array<double, 9> kilohertz;  ///< By band, from 1.
};

constexpr double l1 = 1'575'420;
constexpr double l2 = 1'227'600;
constexpr double l5 = 1'176'450;
constexpr double e6 = 1'278'750;
constexpr double e5b = 1'207'140;
constexpr double e5 = 1'191'795;

constexpr std::array<SystemInfo, 7> system_table{{
    {System::gps, "GPS", {l1, l2, 0, 0, l5}},
    {System::glonass, "GLONASS", {1'602'000, 1'246'000, 1'202'025, 1'600'995, 0, 1'248'060}},
    {System::galileo, "Galileo", {l1, 0, 0, 0, l5, e6, e5b, e5}},
    {System::beidou, "BeiDou", {l1, 1'561'098, 0, 0, l5, 1'268'520, e5b, e5}},
    {System::qzss, "QZSS", {l1, l2, 0, 0, l5, e6}},
    {System::navic, "NavIC", {l1, 0, 0, 0, l5, 0, 0, 0, 2'492'028}},
    {System::sbas, "SBAS", {l1, 0, 0, 0, l5}},
}};

const SystemInfo* find_system(char letter) {
  for (const SystemInfo& info : system_table) {
    if (static_cast<char>(info.system) == letter) return &info;
  }
  return nullptr;
}

}  // namespace

std::string_view to_string(System system) {
  const SystemInfo* info = find_system(static_cast<char>(system));
  return info != nullptr ? info->name : "unknown";
}

std::string to_string(Satellite satellite) {
  return fmt::format("{}{:02}", static_cast<char>(satellite.system), satellite.number);
}

std::string to_string(Signal signal) { return {signal.band, signal.attribute}; }

std::optional<System> parse_system(char letter) {
  const SystemInfo* info = find_system(letter);
  return info != nullptr ? std::optional(info->system) : std::nullopt;
}

std::optional<Satellite> parse_satellite(std::string_view text) {
  if (text.size() < 2 || text.size() > 3) return {};
  const auto system = parse_system(text[0]);
  const auto number = parse_integer(text.substr(1));
  if (!system || !number || *number < 1) return {};
  return Satellite{*system, static_cast<int>(*number)};
}

std::optional<Signal> parse_signal(std::string_view text) {
  if (text.size() != 2 || text[0] < '1' || text[0] > '9' || text[1] < 'A' || text[1] > 'Z') {
    return {};
  }
  return Signal{text[0], text[1]};
}

std::optional<double> carrier_frequency(System system, Signal signal,
                                        std::optional<int> glonass_channel) {
  const SystemInfo* info = find_system(static_cast<char>(system));
  if (info == nullptr || signal.band < '1' || signal.band > '9') return {};
  double kilohertz = info->kilohertz[static_cast<std::size_t>(signal.band - '1')];
  if (kilohertz == 0) return {};
  if (system == System::glonass && signal.band <= '2') {
    if (!glonass_channel) return {};
    kilohertz += *glonass_channel * (signal.band == '1' ? 562.5 : 437.5);
  }
  return kilohertz * 1000;
}

}  // namespace gnsspipe
