#include "orbit_sentence.hpp"

#include <gnsspipe/text.hpp>

#include <fmt/format.h>

namespace st_agnss {
namespace {

constexpr std::string_view ephemeris_address = "PSTMEPHEM";
constexpr std::string_view almanac_address = "PSTMALMANAC";

/// Almanacs end in 8 spare bytes or not, by firmware. Only that of GLONASS fills all 40.
bool has_size(Kind kind, System system, std::size_t size) {
  if (kind == Kind::almanac && system != System::glonass) {
    return size == short_almanac_size || size == long_almanac_size;
  }
  return size == Structure::of(kind, system).layout().size();
}

}  // namespace

std::optional<Kind> OrbitSentence::kind_of(std::string_view address) {
  if (address == ephemeris_address) return Kind::ephemeris;
  if (address == almanac_address) return Kind::almanac;
  return {};
}

OrbitSentence OrbitSentence::parse(const Sentence& sentence) {
  const auto kind = kind_of(sentence.address);
  const auto id = parse_integer(sentence[0]);
  const auto size = parse_integer(sentence[1]);
  if (!kind || !id || !size) throw ValueError("it lacks its satellite id or size");
  OrbitSentence parsed{*kind, *id};
  // The manuals show commas between the bytes, though receivers send none.
  for (const std::string_view digits : std::span(sentence.fields).subspan(2)) {
    const auto bytes = from_hex(digits);
    if (!bytes) throw ValueError("its data is not whole bytes in hex");
    append(parsed.data, *bytes);
  }
  if (std::ssize(parsed.data) != *size) {
    throw ValueError(fmt::format("it holds {} bytes, but says {}", parsed.data.size(), *size));
  }
  return parsed;
}

std::optional<OrbitSentence> OrbitSentence::try_parse(const Sentence& sentence) {
  try {
    return parse(sentence);
  } catch (const ValueError&) {
    return {};
  }
}

OrbitSentence OrbitSentence::from_record(const Record& record, IdRange range) {
  const std::optional<int> id = id_of(record, range);
  if (!id) throw ValueError("no id on a Teseo");
  const System system = identity_of(record).satellite.system;
  ByteBuffer data = Structure::of(record.kind(), system).pack(*id, record);
  const auto former_size = static_cast<std::size_t>(record.vendor.integer("size").value_or(0));
  if (has_size(record.kind(), system, former_size)) data.resize(former_size);
  return {record.kind(), *id, std::move(data)};
}

const Structure* OrbitSentence::structure() const {
  const std::optional<Identity> identity = identify(id);
  if (!identity) return nullptr;
  const System system = identity->satellite.system;
  const Structure& structure = Structure::of(kind, system);
  if (!has_size(kind, system, data.size())) {
    throw ValueError(fmt::format("a {} {} has {} bytes, not {}", to_string(system), to_string(kind),
                                 structure.layout().size(), data.size()));
  }
  return &structure;
}

std::optional<Record> OrbitSentence::try_unpack() const {
  try {
    const Structure* known = structure();
    if (known == nullptr || !known->is_available(data)) return {};
    return known->unpack(static_cast<int>(id), data);
  } catch (const ValueError&) {
    return {};
  }
}

std::string OrbitSentence::text() const {
  return make_sentence(fmt::format("{},{},{},{}",
                                   kind == Kind::ephemeris ? ephemeris_address : almanac_address,
                                   id, data.size(), to_hex(data)));
}

void for_each_sentence(Bytes text, const std::function<void(const Sentence&)>& take) {
  const auto split_frame = [&](const Frame& frame) {
    if (frame.result == Scan::Result::frame) take(split_sentence(as_text(frame.bytes)));
  };
  SentenceFramer framer;
  FrameStream stream(framer);
  stream.feed(text, split_frame);
  stream.finish(split_frame);
}

std::vector<OrbitSentence> find_orbits(Bytes text) {
  std::vector<OrbitSentence> orbits;
  for_each_sentence(text, [&](const Sentence& sentence) {
    if (!OrbitSentence::kind_of(sentence.address)) return;
    if (auto orbit = OrbitSentence::try_parse(sentence)) orbits.push_back(std::move(*orbit));
  });
  return orbits;
}

}  // namespace st_agnss
