#include "cli/help.hpp"

#include <gnsspipe/error.hpp>
#include <gnsspipe/escape.hpp>
#include <gnsspipe/join.hpp>

#include <fmt/format.h>

#include <filesystem>
#include <map>

#include "cli/arguments.hpp"
#include "cli/talk.hpp"

namespace gnsspipe::cli {
namespace {

void write_options(Output& out, const OptionTable& table) {
  if (table.empty()) out << "  It has no options.\n";
  for (const Option& option : table) {
    out << "  -O " << option.name << "=...  (" << describe_values(option);
    if (!option.fallback.empty()) out << "; default " << option.fallback;
    if (!option.example.empty()) out << "; such as " << option.example;
    out << ")\n      " << option.help << '\n';
  }
}

template <class Entry>
void write_entries(Output& out, std::string_view title, const std::deque<Entry>& entries) {
  std::map<std::string, std::string> sorted;
  for (const Entry& entry : entries) sorted.emplace(entry.name, entry.summary);
  out << title << '\n';
  for (const auto& [name, summary] : sorted) {
    out << "  " << TerminalText{fmt::format("{:<12} {}", name, summary)} << '\n';
  }
}

void write_origin(Output& out, const PluginFile& file) {
  std::vector<std::string> offers;
  const Registry& entries = file.entries;
  if (!entries.formats().empty())
    offers.push_back("plugin " + join(entries.formats(), &Format::name));
  if (!entries.sinks().empty()) offers.push_back("sink " + join(entries.sinks(), &SinkType::name));
  if (!file.rejection.empty()) offers.push_back("REJECTED: " + file.rejection);
  const std::string name = std::filesystem::path(file.path).filename();
  out << "    " << TerminalText{fmt::format("{:<14} {}", name, join(offers, {}, "; "))} << '\n';
}

}  // namespace

void write_usage(Output& out) {
  out << "Usage: gnsspipe [--plugin NAME] [--sink NAME] [-o FILE] [options] [FILE... | -]\n\n"
         "Converts vendor GNSS data. Input may be gzip-compressed.\n\n"
         "  gnsspipe log.bin                  what is in this file?\n"
         "  gnsspipe log.bin -o trip.kml      convert it\n"
         "  gnsspipe --help kml               the options of a plugin, sink or action\n"
      << describe_flags()
      << "\nExit status: 0 done, 1 failed, 2 wrong usage, 3 damaged input with --strict.\n";
}

void write_help(Output& out, const Registry& registry, const std::string& name) {
  const std::uint64_t start = out.size();
  if (const Format* format = registry.find_format(name)) {
    out << "--plugin " << name << ": " << format->summary << '\n';
    write_options(out, format->options);
  }
  if (const SinkType* sink = registry.find_sink(name)) {
    out << (out.size() == start ? "" : "\n") << "--sink " << name << ": " << sink->summary
        << "\n  It takes records of kind " << to_string(sink->kinds) << ".\n";
    if (!sink->extensions.empty())
      out << "  It is implied by -o *" << join(sink->extensions, {}, " *") << '\n';
    write_options(out, sink->options);
  }
  for (const Action& action : registry.actions()) {
    if (action.name != name && action.plugin != name) continue;
    out << (out.size() == start ? "" : "\n") << "--plugin " << action.plugin << " --action "
        << action.name
        << (action.files == Action::Files::none       ? ""
            : action.files == Action::Files::optional ? " [FILE...]"
                                                      : " FILE...")
        << ": " << action.summary << '\n';
    write_options(out, options_of(registry, action));
  }
  if (out.size() == start) {
    throw UsageError(fmt::format("no plugin, sink or action is called '{}'; see --list", name));
  }
}

void write_list(Output& out, const Registry& registry, const std::vector<PluginFile>& files) {
  write_entries(out, "Plugins (--plugin):", registry.formats());
  write_entries(out, "\nSinks (--sink):", registry.sinks());
  out << "\nActions (--plugin, --action):\n";
  for (const Action& action : registry.actions()) {
    out << "  "
        << TerminalText{fmt::format("{:<12} {:<11} {}", action.plugin, action.name, action.summary)}
        << '\n';
  }
  out << "\nFolders searched (GNSSPIPE_PLUGIN_PATH adds more):\n";
  for (const std::string& folder : plugin_folders()) {
    std::error_code error;
    out << "  " << TerminalText{folder}
        << (std::filesystem::is_directory(folder, error) ? "\n" : " (no such folder)\n");
    for (const PluginFile& file : files) {
      if (std::filesystem::path(file.path).parent_path() == folder) write_origin(out, file);
    }
  }
}

}  // namespace gnsspipe::cli
