#pragma once

// An action's reminders (see Host), as empty files in $XDG_STATE_HOME/gnsspipe.

#include <string_view>

namespace gnsspipe::cli {

bool has_reminder(std::string_view name);
/// It does nothing where the folder cannot be written, since the action can go on without it.
void set_reminder(std::string_view name, bool is_due);

}  // namespace gnsspipe::cli
