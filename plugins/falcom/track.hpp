#pragma once

#include "entry.hpp"

namespace falcom {

/// After so long the time of a full entry starts again from 0. It first did in January 2014.
inline constexpr std::chrono::seconds time_period{std::int64_t{1} << 30};

/// What a full entry holds of a time.
constexpr std::chrono::seconds in_period(std::chrono::seconds time) {
  return (time % time_period + time_period) % time_period;
}

struct Point {
  std::chrono::seconds time{};  ///< UTC since 1980-01-06, without leap seconds.
  Ecef position{};              ///< The Earth's centre stands for none.
};

/// What can be told of an entry that has no checksum.
struct Verdict {
  std::string_view fault{};  ///< Empty if it is possible.
  bool doubtful{};           ///< Nothing in its extension vouches for that extension's size.
};

/// Adds entries up. Framer, decoder and encoder each follow the history with one.
class Track {
 public:
  explicit Track(const ReferenceTime& reference);

  /// Absent until a full entry has come.
  const std::optional<Point>& point() const { return point_; }
  void lose() { point_.reset(); }

  void advance(const Entry& entry) {
    if (entry.is_full()) {
      point_ = {resolve(entry), entry.position()};
    } else if (point_) {
      point_ = {point_->time + entry.time(), point_->position + entry.position()};
    }
  }

  /// Advances by a whole entry with its extension, and judges where that leads.
  Verdict follow(Bytes bytes);

 private:
  std::chrono::seconds resolve(const Entry& full) const;

  const ReferenceTime* reference_;
  std::chrono::seconds latest_;
  std::optional<Point> point_;
};

/// Erased flash would pass for a standing entry with an extension. So many bytes tell them apart.
inline constexpr std::size_t sure_erased = 6;
inline constexpr char erased = '\xFF';

inline bool starts_erased(Bytes bytes) {
  return as_text(bytes).substr(0, sure_erased).find_first_not_of(erased) == std::string_view::npos;
}

/// Whether a full entry of about the last time and place starts within the first `size` bytes.
bool hides_full_entry(const Point& last, Bytes bytes, std::size_t size);

}  // namespace falcom
