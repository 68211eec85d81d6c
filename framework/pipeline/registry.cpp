#include <gnsspipe/error.hpp>
#include <gnsspipe/registry.hpp>

#include <fmt/core.h>

#include <set>

#include "base/join.hpp"
#include "pipeline/encoder_sink.hpp"

namespace gnsspipe {
namespace {

template <class Entry>
const Entry* find_entry(const std::deque<Entry>& entries, std::string_view name) {
  for (const Entry& entry : entries) {
    if (entry.name == name) return &entry;
  }
  return nullptr;
}

template <class Entry>
const Entry& require_entry(const std::deque<Entry>& entries, std::string_view what,
                           std::string_view name) {
  if (const Entry* entry = find_entry(entries, name)) return *entry;
  std::set<std::string> names;
  for (const Entry& entry : entries) names.insert(entry.name);
  throw UsageError(fmt::format("unknown {} '{}'; {}", what, name,
                               names.empty() ? "there is none" : "there are " + join(names)));
}

template <class Entry>
void require_free(const std::deque<Entry>& entries, const std::string& name) {
  if (name.empty()) throw Error("an entry has no name");
  if (find_entry(entries, name) != nullptr) throw Error(fmt::format("duplicate name '{}'", name));
}

template <class Entry>
void merge_entries(std::deque<Entry>& entries, const std::deque<Entry>& more,
                   std::set<std::string>& taken) {
  for (const Entry& entry : more) {
    if (find_entry(entries, entry.name) != nullptr) {
      taken.insert(entry.name);
    } else {
      entries.push_back(entry);
    }
  }
}

}  // namespace

void Registry::add_format(Format format) {
  require_free(formats_, format.name);
  if (!format.framer || !format.decoder) {
    throw Error(fmt::format("format '{}' needs a framer and a decoder", format.name));
  }
  if (format.encoder) {
    if (format.encodes == Kinds()) format.encodes = {format.main_kind};
    add_sink(sink_for_encoder(format));
  }
  formats_.push_back(std::move(format));
}

void Registry::add_sink(SinkType sink) {
  require_free(sinks_, sink.name);
  if (!sink.make) throw Error(fmt::format("sink '{}' needs a factory", sink.name));
  sinks_.push_back(std::move(sink));
}

std::vector<std::string> Registry::merge(const Registry& other) {
  std::set<std::string> taken;
  merge_entries(formats_, other.formats_, taken);
  merge_entries(sinks_, other.sinks_, taken);
  return {taken.begin(), taken.end()};
}

const Format* Registry::find_format(std::string_view name) const {
  return find_entry(formats_, name);
}

const SinkType* Registry::find_sink(std::string_view name) const {
  return find_entry(sinks_, name);
}

const Format& Registry::format(std::string_view name) const {
  return require_entry(formats_, "plugin", name);
}

const SinkType& Registry::sink(std::string_view name) const {
  return require_entry(sinks_, "sink", name);
}

}  // namespace gnsspipe
