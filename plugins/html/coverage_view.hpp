#pragma once

#include <gnsspipe/orbit.hpp>

#include <map>

#include "page.hpp"

namespace html {

/// For assistance data: which satellite is covered when.
class CoverageView {
 public:
  void add(const Ephemeris& ephemeris);
  void add(const Almanac& almanac);

  void add_figures(Figures& figures) const;
  void write(Output& out) const;

 private:
  enum Layer : std::size_t { broadcast, predicted, unhealthy, almanac_epoch, layer_count };
  void cover(Satellite satellite, Layer layer, TimeSpan span);

  /// Each layer's spans are in order, and apart.
  std::map<Satellite, std::array<std::vector<TimeSpan>, layer_count>> rows_;
  std::optional<TimeSpan> whole_;
  std::uint64_t ephemerides_{};
  std::uint64_t almanacs_{};
};

}  // namespace html
