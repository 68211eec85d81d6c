#pragma once

#include "log_writer.hpp"

namespace novatel {

/// Writes an ephemeris in the log that it came in or, if it was edited or is from another format,
/// in its system's most widely read log.
class EphemerisWriter {
 public:
  /// With a `generation`, GPS subframes go into its own log: REPB or RAWEPHEM.
  EphemerisWriter(const Setup& setup, LogWriter& logs, std::optional<Generation> generation)
      : reference_(setup.reference), logs_(logs), generation_(generation) {}

  /// `previous` names the log that the record before it came from.
  void write(const Record& record, std::string_view previous, Output& out);

 private:
  bool is_unchanged(const Ephemeris& ephemeris, const Log& log) const;
  void write_subframes(const Ephemeris& ephemeris, Bytes subframes, Generation generation,
                       Header header, Output& out);

  ReferenceTime reference_;
  LogWriter& logs_;
  std::optional<Generation> generation_;
};

}  // namespace novatel
