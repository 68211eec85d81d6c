#pragma once

#include <gnsspipe/dissector.hpp>

#include <set>

#include "schema/content.hpp"

namespace gnsspipe {

/// The vendor fields of a frame's header begin with this, which no field's name can.
inline constexpr std::string_view header_prefix = "header.";

/// The payload of a fix that came from that layout, if `is_own`, or else of any fix.
ByteBuffer write_fix_payload(const Layout& layout, const FixSpec& spec, const Record& record,
                             bool is_own, std::set<std::string>& unfilled);
Tolerances message_tolerances(const Layout& layout, const Message& message);

/// The dissector of a `<message>`, without its table and key. `fix` may be null.
Dissector make_message_entry(const Schema& schema, const Layout& layout, const FixSpec* fix);

}  // namespace gnsspipe
