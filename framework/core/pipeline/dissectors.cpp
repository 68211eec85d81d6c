#include "core/pipeline/dissectors.hpp"

#include <algorithm>

namespace gnsspipe {

bool Dissectors::hand_off(std::string_view table, const DissectorKey& key, Payload& payload,
                          DecoderOutput& out) {
  Table& entries = open_table(table);
  const auto found = entries.find(key);
  if (found == entries.end()) return false;
  Entry& entry = found->second;
  if (entry.decoder == nullptr) entry.decoder = &decoder_for(entry.dissector);
  payload.format = format_.name;
  payload.key = &key;
  return entry.decoder->decode(payload, out);
}

Dissectors::Table& Dissectors::open_table(std::string_view name) {
  if (const auto found = tables_.find(name); found != tables_.end()) return found->second;
  const auto own = std::find_if(format_.tables.begin(), format_.tables.end(),
                                [&](const DissectorTable& table) { return table.name == name; });
  const Registry& registry = setup_.registry;
  const DissectorTable* known = own != format_.tables.end() ? &*own : registry.find_table(name);
  Table& table = tables_[std::string(name)];
  for (const Dissector& dissector :
       known != nullptr ? registry.entries_of(*known) : registry.added_to(name)) {
    table.emplace(dissector.key, Entry{dissector});
  }
  return table;
}

PayloadDecoder& Dissectors::decoder_for(const Dissector& dissector) {
  const auto make_new = [&] { return decoders_.emplace_back(dissector.decoder(setup_)).get(); };
  if (dissector.group.empty()) return *make_new();
  PayloadDecoder*& shared = groups_[dissector.group];
  if (shared == nullptr) shared = make_new();
  return *shared;
}

void Dissectors::tell_all(void (PayloadDecoder::*event)(DecoderOutput&), DecoderOutput& out) {
  // A decoder may hand a last payload on, which can add to the list.
  for (std::size_t index = 0; index < decoders_.size();
       ++index) {  // NOLINT(modernize-loop-convert)
    (*decoders_[index].*event)(out);
  }
}

}  // namespace gnsspipe
