#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>

namespace gnsspipe {

/// The values are the letters that RINEX uses.
enum class System : char {
  gps = 'G',
  glonass = 'R',
  galileo = 'E',
  beidou = 'C',
  qzss = 'J',
  navic = 'I',
  sbas = 'S',
};

/// Numbered as in RINEX, from 1 to 99: GLONASS by slot, SBAS less 100, QZSS less 192.
struct Satellite {
  System system = System::gps;
  int number{};

  friend constexpr auto operator<=>(const Satellite&, const Satellite&) = default;
};

/// A RINEX 3 band and attribute, such as `1C`.
struct Signal {
  char band = '1';
  char attribute = 'C';

  friend constexpr auto operator<=>(const Signal&, const Signal&) = default;
};

/// `GPS`, `GLONASS` and so on.
std::string_view to_string(System system);
/// `G03`.
std::string to_string(Satellite satellite);
std::string to_string(Signal signal);

std::optional<System> parse_system(char letter);
/// `G03`, or `G 3`.
std::optional<Satellite> parse_satellite(std::string_view text);
std::optional<Signal> parse_signal(std::string_view text);

/// In hertz. Nothing for a band that the system lacks, or a GLONASS band 1 or 2 with no channel.
std::optional<double> carrier_frequency(System system, Signal signal,
                                        std::optional<int> glonass_channel = {});

}  // namespace gnsspipe
