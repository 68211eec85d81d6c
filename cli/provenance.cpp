#include "cli/provenance.hpp"

#include <gnsspipe/text.hpp>

#include <fmt/format.h>
#include <sys/stat.h>
#include <sys/xattr.h>

namespace gnsspipe::cli {
namespace {

namespace fs = std::filesystem;

/// It holds `SIZE MODIFIED DAMAGED /PATH`. Words may be added before the path.
constexpr const char* attribute_name = "user.gnsspipe.input";
constexpr std::size_t max_attribute_size = 8192;

}  // namespace

fs::path full_name(const fs::path& path) {
  const fs::path absolute = fs::absolute(path);
  std::error_code error;
  const fs::path folder = fs::weakly_canonical(absolute.parent_path(), error);
  return error ? absolute : folder / absolute.filename();
}

Provenance Provenance::of(const fs::path& input) {
  struct stat status {};
  if (::stat(input.c_str(), &status) != 0) return {full_name(input)};
  return {full_name(input), static_cast<std::uint64_t>(status.st_size), status.st_mtime};
}

std::optional<Provenance> Provenance::read_from(const fs::path& output) {
  std::string text(max_attribute_size, '\0');
  const auto length = ::getxattr(output.c_str(), attribute_name, text.data(), text.size());
  text.resize(length < 0 ? 0 : static_cast<std::size_t>(length));
  const std::size_t path = text.find('/');
  const auto words = split_words(std::string_view(text).substr(0, path));
  if (path == std::string::npos || words.size() < 3) return {};
  return Provenance{text.substr(path),
                    static_cast<std::uint64_t>(parse_integer(words[0]).value_or(-1)),
                    parse_integer(words[1]).value_or(0), words[2] != "0"};
}

void Provenance::attach_to(const fs::path& output) const {
  const std::string text = fmt::format("{} {} {:d} {}", size, modified, damaged, input.string());
  ::setxattr(output.c_str(), attribute_name, text.data(), text.size(), 0);
}

}  // namespace gnsspipe::cli
