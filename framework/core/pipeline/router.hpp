#pragma once

#include <gnsspipe/geoid.hpp>
#include <gnsspipe/pipeline.hpp>

namespace gnsspipe {

/// Stands before a sink: completes records, and lets through those that were asked for.
class Router {
 public:
  Router(const SinkType& type, const Sink& sink, const PipelineSettings& settings,
         Diagnostics& diagnostics);

  /// A one-table sink takes the first input's main kind, unless the user chose.
  void begin_input(const Format& format);
  void end_input(const InputSummary& input);
  /// Whether the sink is to have the record.
  bool admit(Record& record);
  /// Whether the user chose records by kind or time.
  bool selects() const { return settings_.kind || settings_.from || settings_.to; }
  /// Those that the sink takes in this run.
  Kinds kinds() const { return kinds_.value_or(type_.kinds); }
  /// A sink that dissects has output even for frames without a record.
  void count_shown(std::uint64_t frames) { taken_ += frames; }

  bool has_output() const { return taken_ != 0; }
  /// Says what was left out. Throws Error if the sink took nothing.
  void finish() const;

 private:
  bool in_span(const Record& record);
  void complete_heights(Fix& fix);

  const SinkType& type_;
  const Sink& sink_;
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
