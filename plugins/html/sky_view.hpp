#pragma once

#include <map>
#include <set>

#include "page.hpp"

namespace html {

/// Which satellite was tracked when, how strongly, and where its phase slipped.
class SkyView {
 public:
  void add(const Epoch& epoch);

  void add_figures(Figures& figures) const;
  void write(Output& out) const;

 private:
  struct Cell {
    double cn0_sum{};
    std::uint64_t cn0_count{};
    bool slipped{};
  };
  /// By multiples of `width_` since `origin_`.
  using Row = std::map<std::int64_t, Cell>;

  std::int64_t column_of(Time time) const;
  void widen();

  std::map<Satellite, Row> rows_;
  std::set<std::pair<Satellite, Signal>> locked_;
  Time origin_, first_, last_, previous_;
  Duration width_ = std::chrono::milliseconds(10);  ///< Doubles until the columns are few enough.
  Duration interval_ = Duration::max();             ///< The shortest between two epochs.
  std::uint64_t epochs_{};
  std::uint64_t slips_{};
};

}  // namespace html
