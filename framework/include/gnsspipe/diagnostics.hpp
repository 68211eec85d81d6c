#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gnsspipe {

/// Where in an input something is, after any decompression.
struct Place {
  std::uint64_t offset{};
  std::uint64_t line{};  ///< From 1 in a text format, and 0 in a binary one.

  friend bool operator==(const Place&, const Place&) = default;
};

/// `offset 8210`, or `line 12`.
std::string to_string(Place place);

/// Input that was lost.
struct Damage {
  Place place{};
  std::string cause{};
  std::uint64_t skipped{};  ///< In bytes; 0 if only a value was lost.

  friend bool operator==(const Damage&, const Damage&) = default;
};

/// Tells the user what went wrong and where, and sums up repeats.
/// Messages that differ only in their numbers count as repeats.
class Diagnostics {
 public:
  using Printer = std::function<void(std::string_view line)>;
  explicit Diagnostics(Printer print) : print_(std::move(print)) {}

  /// Damage makes `--strict` fail.
  void damage(const Damage& damage);
  /// Something was left out or doubtful, though the input is sound.
  void warn(std::string_view message);
  void note(std::string_view message);
  /// Says how many repeats were held back.
  void summarize();

  /// The pipeline keeps these current, so that every message names its file and place.
  void set_file(std::string name) { file_ = std::move(name); }
  void set_place(Place place) { place_.emplace(place); }
  void clear_place() { place_.reset(); }
  std::optional<Place> place() const { return place_; }

  std::uint64_t damage_count() const { return damage_count_; }
  std::uint64_t warning_count() const { return warning_count_; }

 private:
  struct Topic {
    std::string key;
    std::string example;
    std::uint64_t count{};
  };

  bool admit(std::string_view message);
  void print(std::string_view severity, std::optional<Place> place, std::string_view message);

  Printer print_;
  std::string file_;
  std::optional<Place> place_;
  std::vector<Topic> topics_;
  std::uint64_t unlisted_{};
  std::uint64_t damage_count_{};
  std::uint64_t warning_count_{};
};

}  // namespace gnsspipe
