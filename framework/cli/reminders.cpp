#include "cli/reminders.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <optional>

namespace gnsspipe::cli {
namespace {

std::optional<std::filesystem::path> reminder_file(std::string_view name) {
  const char* state = std::getenv("XDG_STATE_HOME");
  const char* home = std::getenv("HOME");
  const bool has_state = state != nullptr && *state == '/';
  if (!has_state && home == nullptr) return {};
  const std::filesystem::path folder = has_state ? state : std::string(home) + "/.local/state";
  return folder / "gnsspipe" / std::filesystem::path(name).filename();
}

}  // namespace

bool has_reminder(std::string_view name) {
  std::error_code ignored;
  const auto file = reminder_file(name);
  return file && std::filesystem::is_regular_file(*file, ignored);
}

void set_reminder(std::string_view name, bool is_due) {
  std::error_code ignored;
  const auto file = reminder_file(name);
  if (!file) return;
  if (is_due) {
    std::filesystem::create_directories(file->parent_path(), ignored);
    std::ofstream(*file).close();
  } else {
    std::filesystem::remove(*file, ignored);
  }
}

}  // namespace gnsspipe::cli
