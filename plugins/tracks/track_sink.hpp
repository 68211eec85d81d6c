#pragma once

#include <gnsspipe/registry.hpp>

namespace tracks {

using namespace gnsspipe;

/// What the map formats share: which fixes are drawn, and where a line breaks.
class TrackSink : public Sink {
 public:
  void begin_input(const InputSummary& input) final;
  void write(const Record& record) final;
  void finish() final;

 protected:
  explicit TrackSink(const Setup& setup);

  /// Every fix that these get is valid and has a position. In a segment, all or none have times.
  virtual void begin_segment(const Fix& first) = 0;
  virtual void add_point(const Fix& fix) = 0;
  virtual void end_segment(const Fix& last) = 0;
  /// For a POI or a fix with a remark, after `add_point`.
  virtual void add_mark(const Fix& fix, std::string_view name) = 0;
  virtual void end_document(const Fix& first, const Fix& last) = 0;
  /// A format's own reason to break a line.
  virtual bool breaks_between(const Fix& /*before*/, const Fix& /*after*/) const { return false; }

  /// Of the current input, without its folder.
  const std::string& input_name() const { return input_name_; }
  /// Counts from 1.
  std::uint64_t segment_number() const { return segments_; }

 private:
  bool continues(const Fix& fix) const;
  void close_segment();

  Diagnostics& diagnostics_;
  Duration max_gap_;
  std::string input_name_;
  std::optional<Fix> first_;
  Fix last_;
  bool in_segment_{};
  std::uint64_t segments_{};
  std::uint64_t pois_{};
  std::uint64_t notes_{};
  std::uint64_t left_out_{};
};

inline Fixed degrees(double angle) { return {angle, 9}; }
inline Fixed metres(double length) { return {length, 3}; }

/// A height that can be written as a number.
inline std::optional<double> height_of(const Fix& fix) {
  return fix.height_msl && std::isfinite(*fix.height_msl) ? fix.height_msl : std::nullopt;
}

/// The options of every map format, and then `more`.
OptionTable track_options(OptionTable more = {});

SinkType kml_sink();
SinkType gpx_sink();
SinkType geojson_sink();

}  // namespace tracks
