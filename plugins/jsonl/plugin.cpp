#include "decoder.hpp"
#include "framer.hpp"
#include "sink.hpp"

namespace jsonl {
namespace {

int probe(Bytes head) {
  const std::string_view text = as_text(head);
  const std::size_t start = text.find('{');
  const auto has = [&](std::string_view name) { return text.find(name) != std::string_view::npos; };
  if (start == std::string_view::npos ||
      !(has("\"kind\"") || has("\"latitude\"") || has("\"lat\"")))
    return score::none;
  ObjectFramer framer;
  const Census census = take_census(framer, head);
  // One object of a raw dump may be longer than all that a probe sees.
  if (text.starts_with("{\"kind\":\"")) return score::certain;
  if (census.frames == 0) return score::none;
  return census.frame_bytes >= 2 * census.damaged_bytes ? score::certain : score::possible;
}

}  // namespace
}  // namespace jsonl

void register_jsonl(gnsspipe::Registry& registry) {
  using namespace jsonl;
  registry.add_format(
      {.name = "jsonl",
       .summary = "JSON Lines: a dump, or plain objects with a latitude and longitude",
       .mixed_kinds = true,
       .text = true,
       .probe = probe,
       .framer = make<ObjectFramer>,
       .decoder = make<JsonDecoder>});
  registry.add_sink({.name = "jsonl",
                     .summary = "JSON Lines: every record and every field",
                     .extensions = {".jsonl", ".ndjson"},
                     .kinds = Kinds::all(),
                     .options = {flag_option("raw",
                                             "Keep every byte and raw field too, so that the input "
                                             "can be encoded again exactly.")},
                     .make = make<JsonLinesSink>});
}
