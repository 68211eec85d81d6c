#include <gnsspipe/framer.hpp>

#include <fmt/format.h>

#include "schema/parser.hpp"

namespace gnsspipe {
namespace {

constexpr std::size_t default_max_frame = 65'535;

const Field* header_field(const Element& element, const char* attribute, const Layout& header) {
  if (!element.has(attribute)) return nullptr;
  const Field& field = field_for(element, attribute, header);
  const FieldSpec& spec = field.spec();
  if (spec.role != FieldSpec::Role::value || spec.type != FieldSpec::Type::integer ||
      field.bits() > 32) {
    element.fail(fmt::format("{} must be an integer field of at most 32 bits", attribute));
  }
  return &field;
}

Checksum parse_algorithm(const Element& element) {
  element.text("algorithm");
  const auto algorithm = static_cast<Checksum::Algorithm>(element.choice(
      "algorithm", {"xor8", "sum8", "sum16", "sum32", "fletcher8", "fletcher16", "crc"}));
  if (algorithm != Checksum::Algorithm::crc) {
    element.allow({"algorithm", "from", "field", "byte-order"});
    return Checksum(algorithm);
  }
  element.allow({"algorithm", "from", "field", "byte-order", "bits", "polynomial", "initial",
                 "reflected", "final-xor"});
  const std::uint64_t bits = element.natural("bits", 8, 32);
  if (bits % 8 != 0) element.fail("a CRC has 8, 16, 24 or 32 bits");
  const auto parameter = [&](const char* attribute) {
    return static_cast<std::uint32_t>(element.natural(attribute, 0, (1ULL << bits) - 1));
  };
  return Checksum(
      CrcParameters{.bits = static_cast<int>(bits),
                    .polynomial = parameter("polynomial"),
                    .initial = element.has("initial") ? parameter("initial") : 0,
                    .reflected = element.choice("reflected", {"false", "true"}) == 1,
                    .final_xor = element.has("final-xor") ? parameter("final-xor") : 0});
}

void parse_checksum(const Element& element, EnvelopeSpec& spec) {
  if (spec.checksum) element.fail("a frame has one checksum");
  const Layout& header = *spec.header;
  spec.checksum = parse_algorithm(element);
  spec.checksum_from = element.has("from") ? element.natural("from", 0, header.size()) : 0;
  spec.checksum_field = header_field(element, "field", header);
  if (const Field* field = spec.checksum_field) {
    if (field->bits() != 8 * spec.checksum->size())
      element.fail("field and checksum differ in width");
    if (field == spec.length || field == spec.id || field == spec.header_length) {
      element.fail("field has another job in this frame");
    }
  }
  const bool msb_first = header.fields().front().spec().order == BitOrder::msb_first;
  spec.checksum_big_endian =
      element.choice("byte-order", {"big", "little"}, msb_first ? 0 : 1) == 0;
}

}  // namespace

Envelope parse_frame(const Element& element, const Schema::Content& earlier) {
  element.allow({"name", "header", "header-length", "id", "length", "length-from", "length-to",
                 "bytes", "max-bytes", "trailer"},
                {"checksum"});
  const Layout& header = earlier.layout_for(element, "header");
  if (header.repeat() || header.size() == 0) element.fail("a header has fields, and no <repeat>");
  if (element.has("length") == element.has("bytes")) element.fail("needs either length or bytes");

  EnvelopeSpec spec{.name = element.identifier("name"),
                    .header = &header,
                    .header_length = header_field(element, "header-length", header),
                    .id = header_field(element, "id", header),
                    .length = header_field(element, "length", header),
                    .length_to_end = element.choice("length-to", {"payload-end", "frame-end"}) == 1,
                    .max_size = default_max_frame};
  const auto size_for = [&](const char* attribute) {
    return element.natural(attribute, header.size(), max_frame_size / 2);
  };
  if (element.has("length-from"))
    spec.length_from = element.natural("length-from", 0, header.size());
  if (element.has("max-bytes")) spec.max_size = size_for("max-bytes");
  if (element.has("bytes")) spec.max_size = spec.size = size_for("bytes");
  if (element.has("trailer")) spec.trailer = hex_for(element, "trailer", 8);
  for (const Element& child : element.children()) parse_checksum(child, spec);

  Envelope envelope(std::move(spec));
  if (envelope.sync().empty() && element.has("length")) {
    element.fail("the header must begin with a <constant> of whole bytes: the sync pattern");
  }
  if (element.has("bytes") && !element.has("header-length") &&
      !envelope.frame_size(header.blank())) {
    element.fail("bytes leaves no room for header, checksum and trailer");
  }
  return envelope;
}

}  // namespace gnsspipe
