#include <gnsspipe/error.hpp>
#include <gnsspipe/plugin_loader.hpp>
#include <gnsspipe/schema_format.hpp>
#include <gnsspipe/version.hpp>

#include <csignal>
#include <utility>

#include "cli/archive.hpp"
#include "cli/checks.hpp"
#include "cli/convert.hpp"
#include "cli/help.hpp"
#include "cli/talk.hpp"

namespace gnsspipe::cli {
namespace {

ExitStatus answer(const Arguments& arguments, const Registry& registry,
                  const std::vector<PluginFile>& files) {
  FileOutput out;
  if (arguments.version) {
    out << "gnsspipe " << version() << " (plugin ABI " << abi_version << ")\n";
  } else if (arguments.list) {
    write_list(out, registry, files);
  } else if (arguments.help->empty()) {
    write_usage(out);
  } else {
    write_help(out, registry, *arguments.help);
  }
  out.commit();
  return ExitStatus::done;
}

ExitStatus dispatch(Arguments arguments) {
  if (arguments.check_schema) return check_schemas(arguments);
  Registry registry;
  const std::vector<PluginFile> files = load_plugins(registry);
  if (arguments.schema) {
    // The user's format comes before an installed one of the same name.
    const Registry installed = std::exchange(registry, {});
    registry.add_format(make_format(Schema::load(*arguments.schema)));
    if (!arguments.plugin) arguments.plugin = registry.formats().front().name;
    registry.merge(installed);
  }
  if (arguments.version || arguments.list || arguments.help) {
    return answer(arguments, registry, files);
  }
  for (const PluginFile& file : files) {
    if (file.rejection.empty()) continue;
    const bool names_file = file.rejection.starts_with(file.path);
    print_line("warning: " + (names_file ? "" : file.path + ": ") + file.rejection);
  }
  if (arguments.check_plugin) return check_plugin(registry, arguments);
  if (arguments.action || arguments.device) return talk(registry, arguments);
  if (arguments.output_dir) return convert_archive(registry, arguments);
  return convert(registry, arguments);
}

ExitStatus run(std::span<char*> words) {
  try {
    return dispatch(parse_arguments({words.begin(), words.end()}));
  } catch (const ClosedPipe&) {
    return ExitStatus::done;
  } catch (const UsageError& error) {
    print_error(error.what());
    return ExitStatus::wrong_usage;
  } catch (const std::exception& error) {
    print_error(error.what());
    return ExitStatus::failed;
  }
}

}  // namespace
}  // namespace gnsspipe::cli

int main(int argc, char** argv) {
  // As failed writes, these two can be handled like any other.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const std::span words(argv, static_cast<std::size_t>(argc));
  return static_cast<int>(gnsspipe::cli::run(words.subspan(words.empty() ? 0 : 1)));
}
