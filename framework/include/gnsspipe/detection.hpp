#pragma once

#include <gnsspipe/input.hpp>
#include <gnsspipe/registry.hpp>

namespace gnsspipe {

struct Candidate {
  const Format* format{};
  int score{};
};

/// The formats that the start of an input may be in, best first.
std::vector<Candidate> rank_formats(const Registry& registry, Bytes head);

/// The format that is at least likely, and has no rival. Else null.
const Format* find_clear_match(const Registry& registry, Bytes head);

/// Throws InputError, saying what the input is or may be, unless one format stands out. Formats
/// that share a stream are no rivals, since all of them can be decoded.
const Format& detect_format(const Registry& registry, std::string_view name, Bytes head);
/// The same before an input is read. It does not wait long on a slow pipe, and looks for a stream
/// that starts after up to 4 MiB of other bytes.
const Format& detect_format(const Registry& registry, Input& input);

/// What people often have in place of data: `is empty`, `is an HTML page, ...`. Else nothing.
std::optional<std::string> describe_foreign(Bytes head);

}  // namespace gnsspipe
