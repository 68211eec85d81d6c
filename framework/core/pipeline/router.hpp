#pragma once

#include <gnsspipe/geoid.hpp>
#include <gnsspipe/pipeline.hpp>

namespace gnsspipe {

/// Stands before a sink: completes records, and lets through those that were asked for.
class Router {
 public:
  Router(const SinkType& type, const PipelineSettings& settings, Diagnostics& diagnostics);

  /// A one-table sink takes the first input's main kind, unless the user chose.
  void begin_input(const Format& format);
  void end_input(const InputSummary& input);
  /// Whether the sink is to have the record.
  bool admit(Record& record);
  /// Whether a sink that dissects is to have a frame. Unless records were chosen, it has all.
  bool shows_frame(bool has_records);

  bool has_output() const { return taken_ != 0; }
  /// Says what was left out. Throws Error if the sink took nothing.
  void finish() const;

 private:
  bool in_span(const Record& record);
  void complete_heights(Fix& fix);

  const SinkType& type_;
  const PipelineSettings& settings_;
  Diagnostics& diagnostics_;
  std::optional<Kinds> kinds_;
  std::optional<Geoid> geoid_;
  bool geoid_sought_{};
  KindCounts other_kinds_;
  std::uint64_t out_of_span_{};
  std::uint64_t timeless_{};
  std::uint64_t taken_{};
  std::uint64_t taken_before_input_{};
  std::uint64_t useless_inputs_{};
  std::string first_useless_input_;
};

}  // namespace gnsspipe
