#pragma once

#include "page.hpp"

namespace html {

/// The track, and speed and height over time, from a bounded number of samples.
class TrackView {
 public:
  void begin_input() { previous_.reset(); }
  void add(const Fix& fix);

  void add_figures(Figures& figures) const;
  void write(Output& out) const;

 private:
  struct Extremes {
    double low = HUGE_VAL;
    double high = -HUGE_VAL;

    void add(std::optional<double> value);
    void add(const Extremes& other);
    bool empty() const { return low > high; }
  };

  /// Stands for a run of fixes. It keeps their extremes, so that thinning hides no peak.
  struct Sample {
    LatLon position;
    std::optional<Time> time;
    double elapsed{};  ///< In seconds, without the breaks.
    bool after_break{};
    Extremes speed{}, height{};
  };

  struct Place {
    LatLon position;
    std::optional<Time> time;
  };

  void thin();
  void write_map(Output& out) const;
  void write_series(Output& out, Extremes Sample::*series, std::string_view style,
                    std::string_view label) const;
  std::vector<double> time_positions() const;
  void write_time_labels(Output& out, const std::vector<double>& positions, double bottom) const;

  std::vector<Sample> samples_;
  double sample_span_{};  ///< In seconds.
  std::optional<Place> previous_;
  Place last_{};
  double elapsed_{};
  std::vector<LatLon> pois_;
  std::uint64_t poi_count_{};
  std::uint64_t fixes_{};
};

}  // namespace html
