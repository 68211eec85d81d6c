#pragma once

// How the structures hold times. All of these throw ValueError for a time that cannot be.

#include "numbering.hpp"

namespace st_agnss {

/// Adds whole periods to `into_period` to come nearest to `reference`.
Time time_near(Time reference, TimeScale scale, Duration into_period, Duration period);
/// Whether `time_near` finds the time again from its place in the period.
bool is_nearest(Time time, Time reference, TimeScale scale, Duration period);

/// A full week number, and the seconds into it.
struct WeekFields {
  TimeScale scale;
  const Field& week;
  const Field& seconds;

  Time read(Bytes bytes) const;
  /// Does not round, since an orbit is wrong for any other reference time than its own.
  void write(Time time, MutableBytes bytes) const;

  /// The same for another time, which has no week of its own.
  Time read_other(const Field& other, Bytes bytes) const;
  void write_other(const Field& other, Time time, MutableBytes bytes) const;
};

/// The GLONASS calendar: a cycle of four years, and the day in it, in Moscow.
struct CycleFields {
  const Field& cycle;
  const Field& day;

  /// Nothing if they are not set, as the first GLONASS satellites did not broadcast them.
  std::optional<Time> read(Duration of_day, Bytes bytes) const;
  /// Returns the time of day.
  Duration write(Time time, MutableBytes bytes) const;
};

}  // namespace st_agnss
