#include "cli/convert.hpp"

#include <gnsspipe/error.hpp>

#include <unistd.h>

#include <filesystem>

#include "cli/job.hpp"

namespace gnsspipe::cli {

InputList::InputList(const Registry& registry, const Arguments& arguments,
                     const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    Input input(path);
    try {
      Entry entry{path, &choose_format(registry, arguments, input), {}};
      if (path == "-" || !std::filesystem::is_regular_file(path)) entry.pipe = std::move(input);
      if (entries_.empty() || entries_.back().format != entry.format) {
        options_.insert(options_.end(), entry.format->options.begin(), entry.format->options.end());
      }
      entries_.push_back(std::move(entry));
    } catch (const InputError& error) {
      if (entries_.empty() && &path == &paths.back()) throw;
      print_error(error.what());
      all_good_ = false;
    }
  }
}

bool InputList::run(Pipeline& pipeline) {
  for (Entry& entry : entries_) {
    try {
      Input input = entry.pipe ? std::move(*entry.pipe) : Input(entry.path);
      pipeline.run(input, *entry.format);
    } catch (const InputError& error) {
      print_error(error.what());
      all_good_ = false;
    }
  }
  return all_good_;
}

ExitStatus convert(const Registry& registry, const Arguments& arguments) {
  const SinkType& sink = choose_sink(registry, arguments);
  if (arguments.plugin) registry.format(*arguments.plugin);
  std::vector<std::string> paths = arguments.inputs;
  if (paths.empty()) {
    if (::isatty(STDIN_FILENO) != 0) throw UsageError("no input; name a file, or see --help");
    paths.emplace_back("-");
  }
  const std::string output = arguments.output.value_or("-");
  protect_inputs(paths, output);

  InputList inputs(registry, arguments, paths);
  check_options({inputs.options(), sink.options}, arguments.options);

  FileOutput out(output);
  Diagnostics diagnostics(print_line);
  Pipeline pipeline(registry, sink, out, diagnostics, settings_for(arguments));
  const bool all_good = inputs.run(pipeline);
  if (!all_good && !pipeline.has_output()) return ExitStatus::failed;
  pipeline.finish();
  out.commit();
  if (!all_good) return ExitStatus::failed;
  return arguments.strict && diagnostics.damage_count() != 0 ? ExitStatus::damaged
                                                             : ExitStatus::done;
}

}  // namespace gnsspipe::cli
