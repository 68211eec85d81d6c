#pragma once

#include <gnsspipe/tracking.hpp>

#include "measurement.hpp"

namespace novatel {

/// Turns measurements into observations. It follows each signal from epoch to epoch, to flag its
/// slips and to keep an unwrapped ADR whole.
class ObservationMaker {
 public:
  /// Sets the record's epoch anew, and adds to its vendor fields.
  void observe(Time time, std::span<Measurement> measurements, Record& record, DecoderOutput& out);

 private:
  struct Track {
    std::uint64_t epoch{};  ///< In which it was last seen, from 1.
    PhaseLock lock{};
    double offset{};  ///< Of the phase from the code, in cycles.
    bool was_wrapped{};
  };

  Track* find_track(const SignalType* type, const Measurement& measurement, DecoderOutput& out);
  Track& track_of(const SignalType& type, std::size_t number) {
    return tracks_[type.index * (max_satellite_number + 1) + number];
  }
  void follow_slotless(Time time, const SignalType* type, Measurement& measurement);
  static void follow(Time time, double cycles, Measurement& measurement, Track& track);
  void fill(const Measurement& measurement, Track& track, Observation& observation) const;

  const StatusFields& status_ = status_fields();
  std::vector<Track> tracks_;
  std::uint64_t epoch_{};
};

}  // namespace novatel
