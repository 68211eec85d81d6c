#pragma once

// The epochs of an observation file. Its columns are known only once the last epoch is, so
// measurements wait in a spool in binary, which is smaller than their text.

#include "rinex.hpp"

namespace rinex {

/// The letters of pseudorange, phase, Doppler and signal strength.
inline constexpr std::string_view observables = "CLDS";
inline constexpr std::size_t phase_observable = 1;
inline constexpr std::size_t attribute_count = 26;
inline constexpr std::size_t signal_count = 9 * attribute_count;

/// One signal of one satellite, as it is spooled.
struct Measurement {
  Time time{};
  std::array<double, observables.size()> values{};
  std::uint16_t signal{};   ///< Counted from `1A`.
  std::uint16_t present{};  ///< A bit for each value.
  std::uint8_t system{};    ///< Its place in `all_systems`.
  std::uint8_t number{};
  std::uint16_t lli{};
};

/// Which observables each signal of each system ever had.
class ObservationTypes {
 public:
  struct Type {
    std::size_t signal{};
    std::size_t observable{};
  };

  void add(const Measurement& measurement) {
    present_[measurement.system][measurement.signal] |= measurement.present;
  }
  /// In the order of the system's columns.
  std::vector<Type> of(std::size_t system) const;

 private:
  std::array<std::array<std::uint16_t, signal_count>, all_systems.size()> present_{};
};

/// `C1C`.
std::string to_code(ObservationTypes::Type type);

/// Writes the spooled measurements. Those in a row that have one time make one epoch, in which the
/// first value for a cell counts.
void write_epochs(Spool& measurements, const ObservationTypes& types, Output& out);

}  // namespace rinex
