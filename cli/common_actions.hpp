#pragma once

// What can be done with a device of any format.

#include <gnsspipe/action.hpp>

namespace gnsspipe::cli {

/// Decodes whatever comes, until Ctrl-C.
Action listen_action();
/// For a format with no simulator of its own: plays files to each client.
Action replay_action(const std::string& plugin);

}  // namespace gnsspipe::cli
