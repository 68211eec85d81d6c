#include "decoder.hpp"

#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include "commands.hpp"
#include "schemas.hpp"

namespace st_agnss {
namespace {

void dissect_structure(const Structure& structure, Bytes data, DecoderOutput& out) {
  if (!out.wants_frames()) return;
  if (&structure == &gps_almanac() && data.size() == short_almanac_size) {
    out.dissect(schemas::st_agnss_almanac().layout("gps_almanac_32"), data);
    return;
  }
  ByteBuffer whole(data.begin(), data.end());
  whole.resize(structure.layout().size());
  out.dissect(structure.layout(), whole);
}

std::optional<Record> decode_orbit(const Sentence& sentence, DecoderOutput& out) {
  const OrbitSentence orbit = OrbitSentence::parse(sentence);
  const Structure* structure = orbit.structure();
  if (structure == nullptr) {
    out.warn(fmt::format("id {} is of no GPS, GLONASS, Galileo or BeiDou satellite; not decoded",
                         orbit.id));
    return {};
  }
  dissect_structure(*structure, orbit.data, out);
  if (!structure->is_available(orbit.data)) return {};
  Record record = structure->unpack(static_cast<int>(orbit.id), orbit.data);
  if (out.wants_vendor_fields()) {
    record.vendor.add("sat_id", orbit.id);
    record.vendor.add("size", std::int64_t{std::ssize(orbit.data)});
    structure->add_vendor_fields(orbit.data, record.vendor);
  }
  return record;
}

std::optional<Record> decode_command(const Sentence& sentence, DecoderOutput& out) {
  std::optional<Message> message = read_command(sentence);
  if (!message) return {};
  if (message->name == "PSTMINITGPS" && message->fields.empty()) {
    out.warn(fmt::format("impossible position {},{},{},{},{}; kept only the time", sentence[0],
                         sentence[1], sentence[2], sentence[3], sentence[4]));
  }
  return Record{std::move(*message)};
}

std::optional<Record> decode_own(const Frame& frame, DecoderOutput& out) {
  const Sentence sentence = split_sentence(as_text(frame.bytes));
  try {
    auto record = OrbitSentence::kind_of(sentence.address) ? decode_orbit(sentence, out)
                                                           : decode_command(sentence, out);
    if (record) return record;
    return Record{Message{.format = format_name,
                          .name = std::string(sentence.address),
                          .bytes = {frame.bytes.begin(), frame.bytes.end()}}};
  } catch (const ValueError& error) {
    out.damage(
        {frame.place, fmt::format("${}: {}", sentence.address, error.what()), frame.bytes.size()});
    return {};
  }
}

class OrbitEntry final : public PayloadDecoder {
 public:
  bool decode(const Payload& payload, DecoderOutput& out) override {
    const Sentence sentence = split_sentence(as_text(payload.bytes));
    try {
      std::optional<Record> record = decode_orbit(sentence, out);
      if (record) out.emit(*record);
      return record.has_value();
    } catch (const ValueError& error) {
      out.damage(fmt::format("${}: {}", sentence.address, error.what()));
      return true;
    }
  }
};

}  // namespace

void Decoder::decode(const Frame& frame, DecoderOutput& out) {
  const std::string_view text = as_text(frame.bytes);
  if (out.wants_frames()) {
    constexpr std::array<std::string_view, 3> names{"sat_id", "size", "data"};
    const bool is_orbit = OrbitSentence::kind_of(split_sentence(text).address).has_value();
    annotate_sentence(text, out, [&](std::size_t index) {
      return is_orbit && index < names.size() ? names[index] : std::string_view();
    });
  }
  if (auto record = decode_own(frame, out)) out.emit(*record);
}

std::vector<Dissector> orbit_entries() {
  const auto entry = [](const char* address) {
    return Dissector{
        .table = std::string(sentence_table), .key = address, .decoder = make<OrbitEntry>};
  };
  return {entry("PSTMEPHEM"), entry("PSTMALMANAC")};
}

// One orbit is reason enough, since the fixes around it are read too.
int probe_sentences(Bytes head) {
  if (as_text(head).find("$PSTM") == std::string_view::npos) return score::none;
  std::size_t sentences = 0;
  std::size_t commands = 0;
  bool has_orbit = false;
  for_each_sentence(head, [&](const Sentence& sentence) {
    ++sentences;
    has_orbit = has_orbit || OrbitSentence::kind_of(sentence.address);
    if (is_known_command(sentence.address)) ++commands;
  });
  return has_orbit || 2 * commands > sentences ? score::certain - score::margin : score::none;
}

}  // namespace st_agnss
