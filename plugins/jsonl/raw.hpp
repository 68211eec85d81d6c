#pragma once

// The `raw` member of a record, which lets a dump be encoded again byte for byte.

#include <gnsspipe/registry.hpp>

namespace jsonl {

using namespace gnsspipe;

/// Raised only when an older reader would misread a dump. A reader takes every earlier version.
inline constexpr int raw_version = 1;

/// Fingerprints by which a reader tells what was edited. They do not depend on the order of
/// members, nor on how a number is spelt.
struct Digest {
  std::uint32_t values{};
  std::uint32_t bytes{};
  /// A fix has two heights, and the one that was edited must win.
  std::uint32_t height_ellipsoid{};
  std::uint32_t height_msl{};

  static Digest of(const Record& record, Bytes bytes);
  static std::optional<Digest> parse(std::string_view text);
};

Output& operator<<(Output& out, const Digest& digest);

/// Writes `,"raw":{...}`.
void write_raw(Output& out, std::string_view format, const Record& record,
               const DissectedFrame& source);

}  // namespace jsonl
