#include <gnsspipe/detection.hpp>
#include <gnsspipe/error.hpp>
#include <gnsspipe/join.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace gnsspipe {
namespace {

struct Signature {
  std::string_view start;
  std::string_view verdict;
};

constexpr std::array<Signature, 10> foreign_signatures{{
    {"PK\x03\x04", "is a zip archive; unpack it first"},
    {"BZh", "is compressed with bzip2; unpack it first"},
    {"\xFD\x37zXZ", "is compressed with xz; unpack it first"},
    {"\x28\xB5\x2F\xFD", "is compressed with zstd; unpack it first"},
    {"\x1F\x9D", "is compressed with compress (.Z); unpack it first"},
    {"7z\xBC\xAF", "is a 7z archive; unpack it first"},
    {"%PDF", "is a PDF document"},
    {"\x89PNG", "is a PNG image"},
    {"\xFF\xD8\xFF", "is a JPEG image"},
    {"\177ELF", "is a program"},
}};

int probe_safely(const Format& format, Bytes head) {
  try {
    return format.probe ? format.probe(head) : score::none;
  } catch (const std::exception&) {
    return score::none;  // One plugin's fault must not stop the others.
  }
}

}  // namespace

std::optional<std::string> describe_foreign(Bytes head) {
  if (head.empty()) return "is empty";
  const std::string_view text = as_text(head);
  if (text.find_first_not_of('\xFF') == std::string_view::npos) {
    return "holds only erased flash (every byte is 0xFF); nothing was logged";
  }
  if (text.find_first_not_of('\0') == std::string_view::npos) return "holds only zero bytes";
  if (trim(text).empty()) return "holds only blank lines";
  for (const Signature& signature : foreign_signatures) {
    if (text.starts_with(signature.start)) return std::string(signature.verdict);
  }
  const std::string start = to_lower(text.substr(0, 512));
  const auto has = [&](std::string_view tag) { return start.find(tag) != std::string::npos; };
  if (has("<!doctype html") || has("<html")) {
    return "is an HTML page, perhaps an error message saved by a failed download";
  }
  if (has("<gpx")) return "is a GPX file, which gnsspipe writes but does not read";
  if (has("<kml")) return "is a KML file, which gnsspipe writes but does not read";
  return {};
}

std::vector<Candidate> rank_formats(const Registry& registry, Bytes head) {
  std::vector<Candidate> candidates;
  for (const Format& format : registry.formats()) {
    const int points = head.empty() ? score::none : probe_safely(format, head);
    if (points >= score::possible) candidates.push_back({&format, points});
  }
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const Candidate& a, const Candidate& b) { return a.score > b.score; });
  return candidates;
}

const Format& detect_format(const Registry& registry, std::string_view name, Bytes head) {
  std::vector<Candidate> candidates = rank_formats(registry, head);
  if (candidates.empty()) {
    throw InputError(fmt::format(
        "{}: {}", name,
        describe_foreign(head).value_or(
            "is in no format that gnsspipe knows; see --list, or name one with --plugin")));
  }
  const int best = candidates.front().score;
  std::erase_if(candidates, [&](const Candidate& c) { return c.score <= best - score::margin; });
  if (candidates.size() > 1) {
    throw InputError(
        fmt::format("{}: could be {}; choose with --plugin", name,
                    join(
                        candidates, [](const Candidate& c) { return c.format->name; }, " or ")));
  }
  return *candidates.front().format;
}

}  // namespace gnsspipe
