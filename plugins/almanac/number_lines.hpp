#pragma once

#include <deque>

#include "almanac.hpp"

namespace almanac {

/// Reads SEM and GLONASS .agl. Both are bare numbers, so an entry is known by how many each of
/// its lines has. That also finds the next entry after damage.
class NumberLines {
 public:
  explicit NumberLines(const ReferenceTime& reference) : reference_(reference) {}

  void read(const Frame& frame, DecoderOutput& out);
  /// No more lines follow on those read so far.
  void close(DecoderOutput& out);

 private:
  struct Line {
    Place place{};
    std::vector<double> numbers{};
    bool has_text{};  ///< After the numbers.
  };

  struct SemHeader {
    Place place{};
    double count{};
    double week{};
    double toa{};
    std::uint64_t entries{};
  };

  bool ends_with(std::span<const std::size_t> shape) const;
  bool ends_with_sem_header() const;
  /// Removes the last lines and returns their numbers. Those before them are lost.
  std::vector<double> take(std::size_t count, DecoderOutput& out);
  void lose_all_but(std::size_t count, DecoderOutput& out);
  void close_sem(DecoderOutput& out);
  void decode_sem(std::span<const double> numbers, DecoderOutput& out);

  ReferenceTime reference_;
  std::deque<Line> lines_;
  Place taken_from_;
  std::optional<SemHeader> sem_;
  bool is_losing_{};
  bool has_loss_{};
};

}  // namespace almanac
