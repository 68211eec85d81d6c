#pragma once

// An action's reminders (see Host), as small files in $XDG_STATE_HOME/gnsspipe.

#include <optional>
#include <string_view>

namespace gnsspipe::cli {

std::optional<int> read_reminder(std::string_view name);
/// It does nothing where the folder cannot be written, since the action can go on without it.
void write_reminder(std::string_view name, std::optional<int> value);

}  // namespace gnsspipe::cli
