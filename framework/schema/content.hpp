#pragma once

// What a loaded schema holds. It needs no XML library, since users' fuzzers compile it too.

#include <gnsspipe/decoder.hpp>
#include <gnsspipe/schema.hpp>

#include <deque>
#include <map>

#include "schema/fix_spec.hpp"

namespace gnsspipe {

class Element;

/// A `<format>`.
struct FormatSpec {
  std::string name;
  std::string summary;
  std::vector<std::string> extensions;
};

/// A `<message>` that names a dissector table.
struct EntrySpec {
  std::string table;
  DissectorKey key;
  const Layout* layout;
  std::optional<FixSpec> fix;
};

struct Schema::Content {
  std::string file_name;
  std::optional<FormatSpec> format;
  std::deque<Layout> layouts;
  std::map<std::string, const Layout*, std::less<>> layouts_by_name;
  std::deque<Envelope> envelopes;
  std::map<std::uint64_t, MessageSpec> messages;
  std::map<std::uint64_t, FixSpec> fixes;  ///< By message id.
  std::uint64_t first_fix{};
  std::vector<EntrySpec> entries;

  /// The layout that an attribute names, which must stand earlier in the file.
  const Layout& layout_for(const Element& element, const char* attribute) const;
};

}  // namespace gnsspipe
