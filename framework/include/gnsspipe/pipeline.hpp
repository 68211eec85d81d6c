#pragma once

#include <gnsspipe/input.hpp>
#include <gnsspipe/registry.hpp>

namespace gnsspipe {

struct PipelineSettings {
  OptionValues options{};  ///< Each stage takes those in its table.
  ReferenceTime reference{};
  std::optional<Kind> kind{};  ///< Only records of this kind.
  std::optional<Time> from{};  ///< Only records from this time,
  std::optional<Time> to{};    ///< and before this one. Ephemerides that are good then pass too, as
                               ///< does what has no time.
  bool live{};                 ///< Flush after each piece of input.
  /// Called after each piece that `run` reads. It may throw to stop the run.
  std::function<void(const Input&)> on_progress{};
};

/// Carries any number of inputs through their framers and decoders into one sink.
class Pipeline {
 public:
  /// The arguments must outlive the pipeline, but for the settings.
  Pipeline(const Registry& registry, const SinkType& sink, Output& out, Diagnostics& diagnostics,
           PipelineSettings settings = {});
  ~Pipeline();

  /// Reads one whole input. Throws InputError, saying what it is instead, if it holds no record.
  void run(Input& input, const Format& format);

  /// The same in steps, for bytes that arrive on their own.
  void begin(std::string name, const Format& format);
  void feed(Bytes bytes);
  /// Adds a record that no frame held.
  void emit(Record record);
  InputSummary end();

  /// Whether the sink has been given anything.
  bool has_output() const;
  /// Completes the output. Throws Error if the sink could take nothing.
  void finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace gnsspipe
