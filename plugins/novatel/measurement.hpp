#pragma once

#include "signals.hpp"

namespace novatel {

inline constexpr double not_measured = std::numeric_limits<double>::quiet_NaN();
/// RANGECMP and RGED give the ADR modulo so many cycles.
inline constexpr double adr_roll = 8'388'608;
/// Their lock time stays here.
inline constexpr double lock_time_ceiling = 65'535.96875;

/// The tracking status word.
class Status {
 public:
  explicit Status(std::uint64_t word = 0) {
    for (std::size_t index = 0; index < 4; ++index) {
      bytes_[index] = static_cast<std::uint8_t>(word >> (8 * index));
    }
  }

  std::uint32_t word() const {
    std::uint32_t word = 0;
    for (std::size_t index = 0; index < 4; ++index)
      word |= std::uint32_t{bytes_[index]} << (8 * index);
    return word;
  }
  std::uint64_t operator[](const Field& field) const { return field.raw(bytes_); }
  bool has(const Field& flag) const { return flag.raw(bytes_) != 0; }
  void set(const Field& field, std::uint64_t bits) {
    if (field.raw(bytes_) != bits) field.set_raw(bytes_, bits);
  }
  void set_flag(const Field& flag, bool value) { set(flag, value ? 1 : 0); }

 private:
  std::array<std::uint8_t, 8> bytes_{};  // Fields read fastest from 8 bytes.
};

/// A record of a RANGE log. Every range log is read into these, and written from them.
struct Measurement {
  std::int64_t prn{};
  std::int64_t frequency{};  ///< The GLONASS channel plus 7. Negative in OEM3, which has none.
  Status status{};
  double pseudorange{};
  double pseudorange_sigma{};
  double adr{};
  double adr_sigma{};
  double doppler{};
  double cn0{};
  double lock_time{};
  /// If the log gives only a lower bound of the lock time, the upper one. Else 0.
  double lock_limit{};
  /// What a packed log holds of the ADR. Two values stand for each ADR, so this one is kept.
  double wrapped_adr = not_measured;
  std::int64_t spare{};
};

struct StatusFields {
  const Layout& layout = schemas::novatel_ranges().layout("tracking_status");
  const Field& state = layout["state"];
  const Field& channel = layout["channel"];
  const Field& phase_locked = layout["phase_locked"];
  const Field& parity_known = layout["parity_known"];
  const Field& code_locked = layout["code_locked"];
  const Field& correlator = layout["correlator"];
  const Field& system = layout["system"];
  const Field& grouped = layout["grouped"];
  const Field& signal = layout["signal"];
  const Field& primary = layout["primary"];
  const Field& half_cycle_added = layout["half_cycle_added"];
  const Signals& known = signals();

  SystemCode system_of(Status status) const { return static_cast<SystemCode>(status[system]); }
  /// Null if it is unknown.
  const SignalType* signal_of(const Measurement& measurement) const {
    return known.find(system_of(measurement.status), measurement.status[signal], measurement.prn);
  }
  /// The status of a signal that is tracked in the usual way, with no lock flag set.
  Status tracking(SystemCode system_code, std::uint64_t code, bool is_primary) const;
};

const StatusFields& status_fields();

/// A measurement with no RINEX name goes into its epoch's vendor fields, for the encoder.
void save_unnamed(std::size_t index, const Measurement& measurement, Attributes& vendor);
void restore_unnamed(const Attributes& vendor, std::vector<Measurement>& measurements);

}  // namespace novatel
