#include "cli/reminders.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>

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

std::optional<int> read_reminder(std::string_view name) {
  const auto file = reminder_file(name);
  int value = 0;
  if (file && std::ifstream(*file) >> value) return value;
  return {};
}

void write_reminder(std::string_view name, std::optional<int> value) {
  std::error_code ignored;
  const auto file = reminder_file(name);
  if (!file) return;
  if (value) {
    std::filesystem::create_directories(file->parent_path(), ignored);
    std::ofstream(*file) << *value << '\n';
  } else {
    std::filesystem::remove(*file, ignored);
  }
}

}  // namespace gnsspipe::cli
