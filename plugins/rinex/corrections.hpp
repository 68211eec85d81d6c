#pragma once

// The header lines that hold ionosphere and UTC parameters.

#include <gnsspipe/corrections.hpp>

#include <map>

#include "rinex.hpp"

namespace rinex {

/// From alpha 0 to 3 and beta 0 to 3, or Galileo's three terms. Nothing if one is absent.
std::optional<Ionosphere> make_ionosphere(System system,
                                          std::span<const std::optional<double>> terms);
/// Nothing unless `code` names a system's offset from UTC, as `GPUT` does.
std::optional<UtcParameters> make_utc(std::string_view code, double a0, double a1, int week,
                                      int second);

/// Gathers a header's corrections.
class CorrectionReader {
 public:
  /// `system` is that of the file. Returns false if the line is one of ours but unreadable.
  bool read(std::string_view label, std::string_view line, System system);
  /// Complete once the header has ended.
  std::vector<Message> messages() const;
  void add_leap_seconds(UtcParameters& utc) const;

 private:
  bool read_ionosphere(System system, bool is_beta, std::string_view terms);
  bool read_utc(std::string_view code, const std::array<std::string_view, 4>& fields);

  std::map<System, std::array<std::optional<double>, 8>> ionosphere_;
  std::map<std::string, UtcParameters, std::less<>> utc_;
  std::array<std::optional<int>, 4> leap_{};
};

/// Keeps each system's last corrections for a header.
class CorrectionWriter {
 public:
  /// Passes over other messages. Throws ValueError for one that a header cannot hold.
  void add(const Message& message);
  void write(Output& out) const;

 private:
  void add_ionosphere(const std::string& code, const std::array<double, 4>& terms);
  void add_utc(const UtcParameters& utc, std::string_view code);

  /// The lines' content, by the code that begins it.
  std::map<std::string, std::string> ionosphere_;
  std::map<std::string, std::string> utc_;
  std::string leap_;
  std::int64_t leap_seconds_{};
};

}  // namespace rinex
