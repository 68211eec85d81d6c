#pragma once

#include <gnsspipe/registry.hpp>

namespace gnsspipe {

/// What came of one file in a plugin folder.
struct PluginFile {
  std::string path{};
  Registry entries{};       ///< What it offers.
  std::string rejection{};  ///< Why some or all of it was not taken. Else empty.
  bool is_overridden{};     ///< It is built in, and gave way to the user's own. That is no fault.
};

/// The folders on `GNSSPIPE_PLUGIN_PATH`, then the one beside the library. Never the working
/// directory, unless the variable names it.
std::vector<std::string> plugin_folders();

/// Loads every `.so` and `.xml` in the folders, for good. A broken one never stops the others.
/// Of two entries with one name, the first stays.
std::vector<PluginFile> load_plugins(Registry& registry,
                                     const std::vector<std::string>& folders = plugin_folders());

}  // namespace gnsspipe
