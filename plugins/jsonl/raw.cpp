#include "raw.hpp"

#include <gnsspipe/checksum.hpp>
#include <gnsspipe/escape.hpp>
#include <gnsspipe/layout.hpp>
#include <gnsspipe/record_fields.hpp>
#include <gnsspipe/text.hpp>

#include <utility>

namespace jsonl {
namespace {

std::uint32_t fingerprint(Bytes bytes) {
  static const Checksum crc(
      CrcParameters{.bits = 32, .polynomial = 0x04C11DB7, .initial = 1, .reflected = true});
  return crc(bytes);
}

/// Of a name and a value as they will be read back. JSON has no infinity, and jq no integers.
std::uint32_t fingerprint(StringOutput& scratch, const Attribute& attribute) {
  scratch.clear();
  scratch << JsonString{attribute.name};
  if (const auto* text = std::get_if<std::string>(&attribute.value)) {
    scratch << JsonString{*text};
  } else {
    const auto* real = std::get_if<double>(&attribute.value);
    const double number =
        real != nullptr ? *real : static_cast<double>(std::get<std::int64_t>(attribute.value));
    if (!std::isfinite(number)) return 0;
    scratch << Hex{std::bit_cast<std::uint64_t>(number + 0.0)};
  }
  return fingerprint(as_bytes(scratch.text()));
}

void write_layout(Output& out, const Layout& layout, Bytes bytes, std::size_t offset) {
  out << R"({"name":")" << layout.name() << R"(","at":)" << offset << R"(,"fields":{)";
  const char* separator = "\"";
  for (const Field& field : layout.fields()) {
    if (field.spec().role != FieldSpec::Role::value ||
        field.spec().type > FieldSpec::Type::floating)
      continue;
    out << std::exchange(separator, ",\"") << field.name() << "\":";
    // Tools such as jq keep only 53 bits of a number.
    if (field.bits() > 53) {
      out << "\"0x" << Hex{field.raw(bytes)} << '"';
    } else {
      out << field.raw(bytes);
    }
  }
  out << "}}";
}

void write_layouts(Output& out, std::span<const FramePart> parts) {
  bool any = false;
  const auto add = [&](const Layout& layout, Bytes bytes, std::size_t offset) {
    write_layout(out << (std::exchange(any, true) ? "," : R"(,"layouts":[)"), layout, bytes,
                 offset);
  };
  for (const FramePart& part : parts) {
    const Layout* layout = part.layout;
    if (layout == nullptr || !part.offset || part.bytes.size() < layout->size()) continue;
    add(*layout, part.bytes, *part.offset);
    for (std::size_t index = 0; index < layout->count(part.bytes); ++index) {
      const Layout& item = *layout->repeat()->item;
      add(item, layout->item(part.bytes, index),
          *part.offset + layout->size() + index * item.size());
    }
  }
  if (any) out << ']';
}

}  // namespace

Digest Digest::of(const Record& record, Bytes bytes) {
  Digest digest{.bytes = fingerprint(bytes)};
  StringOutput scratch;
  for (const Attribute& attribute : flatten(record)) {
    const std::uint32_t print = fingerprint(scratch, attribute);
    digest.values += print;
    if (attribute.name == "height_ellipsoid_m") digest.height_ellipsoid += print;
    if (attribute.name == "height_msl_m") digest.height_msl += print;
  }
  return digest;
}

std::optional<Digest> Digest::parse(std::string_view text) {
  const auto words = split(text, '-');
  std::array<std::uint32_t, 4> prints{};
  if (words.size() != prints.size()) return {};
  for (std::size_t index = 0; index < prints.size(); ++index) {
    const auto print = parse_hex(words[index]);
    if (!print) return {};
    prints[index] = static_cast<std::uint32_t>(*print);
  }
  return Digest{prints[0], prints[1], prints[2], prints[3]};
}

Output& operator<<(Output& out, const Digest& digest) {
  return out << Hex{digest.values} << '-' << Hex{digest.bytes} << '-'
             << Hex{digest.height_ellipsoid} << '-' << Hex{digest.height_msl};
}

void write_raw(Output& out, std::string_view format, const Record& record,
               const DissectedFrame& source) {
  const Frame& frame = source.frame;
  out << R"(,"raw":{"version":)" << raw_version << R"(,"format":)" << JsonString{format};
  if (source.protocol != nullptr && source.protocol->name != format)
    out << R"(,"protocol":)" << JsonString{source.protocol->name};
  if (!frame.bytes.empty()) {
    out << R"(,"offset":)" << frame.place.offset << R"(,"bytes":")" << to_hex(frame.bytes) << '"';
  }
  if (source.first_frame) out << R"(,"first_frame":)" << *source.first_frame;
  write_layouts(out, source.parts);
  Digest digest = Digest::of(record, frame.bytes);
  // A filter has changed the record, which a reader must take for an edit.
  if (record.origin && record.origin->edited) digest.values = ~digest.values;
  out << R"(,"digest":")" << digest << "\"}";
}

}  // namespace jsonl
