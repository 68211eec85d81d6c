#include <gnsspipe/error.hpp>
#include <gnsspipe/plugin_loader.hpp>
#include <gnsspipe/version.hpp>

#include <csignal>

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

ExitStatus dispatch(const Arguments& arguments) {
  Registry registry;
  const std::vector<PluginFile> files = load_plugins(registry);
  if (arguments.version || arguments.list || arguments.help) {
    return answer(arguments, registry, files);
  }
  for (const PluginFile& file : files) {
    if (!file.rejection.empty()) print_line("warning: " + file.path + ": " + file.rejection);
  }
  if (arguments.action || arguments.device) return talk(registry, arguments);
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
