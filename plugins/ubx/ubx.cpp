#include "ubx.hpp"

#include <gnsspipe/schema_format.hpp>

#include <algorithm>

namespace ubx {
namespace {

const Dissector& find_message(const auto& matches) {
  const auto found = std::find_if(declared_messages().begin(), declared_messages().end(), matches);
  if (found == declared_messages().end()) throw Error("the UBX schema lacks a message");
  return *found;
}

}  // namespace

const std::vector<Dissector>& declared_messages() {
  static const std::vector<Dissector> entries = make_dissectors(schemas::ubx_messages());
  return entries;
}

const Dissector& message_with_key(const DissectorKey& key) {
  return find_message([&](const Dissector& entry) { return entry.key == key; });
}

const Dissector& message_called(std::string_view name) {
  return find_message([&](const Dissector& entry) { return entry.name == name; });
}

}  // namespace ubx
