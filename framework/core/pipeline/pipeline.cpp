#include <gnsspipe/detection.hpp>
#include <gnsspipe/error.hpp>
#include <gnsspipe/pipeline.hpp>

#include <fmt/format.h>

#include "core/pipeline/reader.hpp"

namespace gnsspipe {
namespace {

std::string explain_no_records(const Registry& registry, const Format& format, Bytes head) {
  if (auto verdict = describe_foreign(head)) return *verdict;
  for (const Candidate& candidate : rank_formats(registry, head)) {
    if (candidate.format != &format) {
      return fmt::format("holds no {} records; it looks like {}", format.name,
                         candidate.format->name);
    }
  }
  return fmt::format("holds no {} records; it is in another format, or too damaged", format.name);
}

}  // namespace

struct Pipeline::State {
  const Registry& registry;
  const SinkType& type;
  Output& out;
  Diagnostics& diagnostics;
  PipelineSettings settings;
  Router router{type, settings, diagnostics};
  std::unique_ptr<Sink> sink = type.make(setup(type.options), out);
  std::unique_ptr<Reader> reader{};

  State(const Registry& known, const SinkType& sink_type, Output& output, Diagnostics& reporter,
        PipelineSettings chosen)
      : registry(known),
        type(sink_type),
        out(output),
        diagnostics(reporter),
        settings(std::move(chosen)) {}

  Setup setup(const OptionTable& table) const {
    return {registry, diagnostics, Options(table, settings.options), settings.reference,
            settings.live};
  }

  Reader& current() const {
    if (!reader) throw Error("the pipeline has no input; call begin first");
    return *reader;
  }
};

Pipeline::Pipeline(const Registry& registry, const SinkType& sink, Output& out,
                   Diagnostics& diagnostics, PipelineSettings settings)
    : state_(std::make_unique<State>(registry, sink, out, diagnostics, std::move(settings))) {}

Pipeline::~Pipeline() = default;

void Pipeline::run(Input& input, const Format& format) {
  begin(input.name(), format);
  const std::uint64_t earlier_warnings = state_->diagnostics.warning_count();
  std::uint64_t size = 0;
  for (Bytes piece = input.read(); !piece.empty(); piece = input.read()) {
    feed(piece);
    size += piece.size();
    if (state_->settings.on_progress) state_->settings.on_progress(input);
  }
  if (auto fault = input.fault()) state_->current().damage({{size}, std::move(*fault)});
  if (end().records.total() == 0) {
    // A decoder that warned has already said why.
    if (state_->diagnostics.warning_count() != earlier_warnings)
      throw InputError(input.name() + ": none of it could be read");
    throw InputError(
        input.name() + ": " +
        input.fault().value_or(explain_no_records(state_->registry, format, input.head())));
  }
}

void Pipeline::begin(std::string name, const Format& format) {
  state_->reader = std::make_unique<Reader>(std::move(name), format, state_->setup(format.options),
                                            state_->router, *state_->sink);
}

void Pipeline::feed(Bytes bytes) {
  state_->current().feed(bytes);
  if (state_->settings.live) state_->out.flush();
}

void Pipeline::emit(Record record) { state_->current().emit(record); }

InputSummary Pipeline::end() {
  InputSummary summary = state_->current().finish();
  state_->reader.reset();
  return summary;
}

bool Pipeline::has_output() const { return state_->router.has_output(); }

void Pipeline::finish() {
  state_->router.finish();
  state_->sink->finish();
  state_->diagnostics.summarize();
  state_->out.flush();
}

}  // namespace gnsspipe
