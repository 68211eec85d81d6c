#pragma once

#include <gnsspipe/registry.hpp>

namespace gnsspipe {

struct Candidate {
  const Format* format{};
  int score{};
};

/// The formats that the start of an input may be in, best first.
std::vector<Candidate> rank_formats(const Registry& registry, Bytes head);

/// Throws InputError, saying what the input is or may be, unless one format stands out.
const Format& detect_format(const Registry& registry, std::string_view name, Bytes head);

/// What people often have in place of data: `is empty`, `is an HTML page, ...`. Else nothing.
std::optional<std::string> describe_foreign(Bytes head);

}  // namespace gnsspipe
