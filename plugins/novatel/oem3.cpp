#include "oem3.hpp"

#include <algorithm>

namespace novatel {
namespace {

/// OEM4's signal type for each of OEM3's: L1 and L2 C/A, then P, then codeless P.
constexpr std::uint64_t unknown_signal = Signals::unknown_code;
constexpr std::array<std::uint64_t, 8> oem4_signals{
    0, 1, unknown_signal, 5, unknown_signal, 9, unknown_signal, unknown_signal};

constexpr Numbering oem3_glonass{37, 1, 29};
constexpr Numbering oem3_sbas{119, 1, 19};

/// The two layouts name their common fields alike.
struct StatusPair {
  StatusField oem3;
  StatusField oem4;
};

const std::vector<StatusPair>& status_pairs() {
  static const auto pairs = [] {
    std::vector<StatusPair> found;
    for (const Field& field : oem3_status_layout().fields()) {
      if (const Field* other = status_fields().layout.find(field.name())) {
        found.push_back({StatusField(field), StatusField(*other)});
      }
    }
    return found;
  }();
  return pairs;
}

}  // namespace

const Layout& oem3_status_layout() {
  return schemas::novatel_ranges().layout("oem3_tracking_status");
}

void convert_from_oem3(Measurement& measurement) {
  const StatusFields& fields = status_fields();
  Status status;
  for (const auto& [oem3, oem4] : status_pairs()) status.set(oem4, measurement.status[oem3]);
  status.set(fields.signal, oem4_signals.at(status[fields.signal]));
  status.set_flag(fields.primary, status[fields.signal] == 0);
  const SystemCode system = fields.system_of(status);
  if (system > SystemCode::sbas) {
    status.set(fields.system, static_cast<std::uint64_t>(SystemCode::other));
  } else if (system != SystemCode::gps) {
    const Numbering& folded = system == SystemCode::glonass ? oem3_glonass : oem3_sbas;
    if (folded.number(measurement.prn + folded.offset)) measurement.prn += folded.offset;
  }
  measurement.status = status;
  measurement.frequency = system == SystemCode::glonass ? -1 : 0;
}

bool convert_to_oem3(Measurement& measurement, bool folds_sbas) {
  const StatusFields& fields = status_fields();
  Status status = measurement.status;
  const SystemCode system = fields.system_of(status);
  const auto signal = std::find(oem4_signals.begin(), oem4_signals.end(), status[fields.signal]);
  if (system > SystemCode::sbas || signal == oem4_signals.end()) return false;
  status.set(fields.signal, static_cast<std::uint64_t>(signal - oem4_signals.begin()));
  measurement.status = Status();
  for (const auto& [oem3, oem4] : status_pairs()) measurement.status.set(oem3, status[oem4]);
  if (system == SystemCode::glonass || (system == SystemCode::sbas && folds_sbas)) {
    const auto number =
        (system == SystemCode::glonass ? oem3_glonass : oem3_sbas).number(measurement.prn);
    if (!number) return false;
    measurement.prn = *number;
  }
  return true;
}

}  // namespace novatel
