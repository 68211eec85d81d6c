#pragma once

#include <gnsspipe/plugin_loader.hpp>

namespace gnsspipe::cli {

void write_usage(Output& out);
/// The options of every plugin, sink and action of that name.
void write_help(Output& out, const Registry& registry, const std::string& name);
void write_list(Output& out, const Registry& registry, const std::vector<PluginFile>& files);

}  // namespace gnsspipe::cli
