#pragma once

#include <map>

#include "log_writer.hpp"
#include "range_log.hpp"

namespace novatel {

/// Writes epochs as RANGE, RANGECMP, RGEB or RGED.
class EpochWriter {
 public:
  EpochWriter(Diagnostics& diagnostics, LogWriter& logs) : diagnostics_(diagnostics), logs_(logs) {}

  void write(const Record& record, const LogType& type, Output& out);

 private:
  void collect(const Record& record, const LogType& type);
  bool name(const Observation& observation, const LogType& type, Measurement& measurement) const;
  void copy_values(const Observation& observation, Measurement& measurement) const;
  double count_lock(const Observation& observation, Time time);
  void make_fit(const LogType& type, const RangeLog& log, Measurement& measurement);
  void write_text(const LogType& type, const Header& header, Output& out);
  void write_binary(const Record& record, const LogType& type, const Header& header, Output& out);

  Diagnostics& diagnostics_;
  LogWriter& logs_;
  const StatusFields& status_ = status_fields();
  std::vector<Measurement> measurements_;
  ByteBuffer body_;
  /// For inputs with slips but no lock times, since a log shows the one only by the other.
  std::map<std::pair<Satellite, Signal>, Time> locked_since_;
};

}  // namespace novatel
