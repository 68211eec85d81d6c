#include "cli/action_files.hpp"

#include <gnsspipe/detection.hpp>
#include <gnsspipe/error.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <algorithm>

#include "cli/job.hpp"

namespace gnsspipe::cli {
namespace {

/// Far more than any receiver holds.
constexpr std::size_t max_files_size = std::size_t{256} << 20;

class BoundedBuffer final : public Output {
 public:
  BoundedBuffer() : Output(large_buffer) {}
  ByteBuffer bytes;

 private:
  void drain(std::string_view text) override {
    if (bytes.size() + text.size() > max_files_size)
      throw Error("the files are too large for a receiver");
    append(bytes, as_bytes(text));
  }
};

/// A dump of a receiver that holds nothing gives such a file.
bool is_blank(Input& input) {
  return input.head().size() < probe_size && trim(as_text(input.head())).empty() && !input.fault();
}

/// `--plugin` names the receiver here, so a file's format is detected. What nothing claims is
/// taken to be the receiver's own.
const Format& format_of(const Registry& registry, const Action& action, Input& input) {
  const Format& own = registry.format(action.plugin);
  const std::vector<Candidate> ranked = rank_formats(registry, input.head());
  if (ranked.empty() && !describe_foreign(input.head())) return own;
  // A mixed stream is replayed whole, whichever of its protocols is named.
  const auto is_own = [&](const Candidate& candidate) { return candidate.format == &own; };
  if (action.files_as_they_are && own.shares_stream &&
      std::any_of(ranked.begin(), ranked.end(), is_own) && ranked.front().format->shares_stream) {
    return own;
  }
  return detect_format(registry, input.name(), input.head());
}

}  // namespace

ByteBuffer prepare_files(const Registry& registry, const Arguments& arguments, const Action& action,
                         Diagnostics& diagnostics) {
  if (arguments.inputs.empty() && action.files == Action::Files::required) {
    throw UsageError(fmt::format("action '{}' needs a file", action.name));
  }
  if (!arguments.inputs.empty() && action.files == Action::Files::none) {
    throw UsageError(
        fmt::format("'{}' has no use here; name an output with -o", arguments.inputs.front()));
  }
  PipelineSettings settings = settings_for(arguments);
  for (const auto& [key, value] : action.encoder_options)
    settings.options.emplace_back("out." + key, value);
  if (action.name != simulate_action)
    settings.reference.at = arguments.at.value_or(settings.reference.now);

  BoundedBuffer out;
  std::optional<Pipeline> pipeline;
  std::vector<std::string> empty_files;
  for (const std::string& path : arguments.inputs) {
    Input input(path);
    if (is_blank(input)) {
      empty_files.push_back(input.name());
      continue;
    }
    const Format& format = format_of(registry, action, input);
    if (action.files_as_they_are && format.name == action.plugin) {
      for (Bytes piece = input.read(); !piece.empty(); piece = input.read()) out << piece;
      if (const auto fault = input.fault()) throw Error(input.name() + ": " + *fault);
    } else {
      if (!pipeline)
        pipeline.emplace(registry, registry.sink(action.plugin), out, diagnostics, settings);
      pipeline->run(input, FormatSet::around(format));
    }
  }
  for (const std::string& name : empty_files) {
    if (empty_files.size() == arguments.inputs.size()) throw InputError(name + ": is empty");
    diagnostics.warn(name + ": is empty, so it is left out");
  }
  if (pipeline) pipeline->finish();
  out.flush();
  return std::move(out.bytes);
}

}  // namespace gnsspipe::cli
