#include "added_sentences.hpp"

#include <gnsspipe/text.hpp>

#include <fmt/format.h>

namespace nmea {
namespace {

bool read_field(const Field& field, std::string_view text, MutableBytes bytes) {
  const FieldSpec& spec = field.spec();
  if (spec.is_hex) {
    const auto bits = parse_hex(text);
    return bits && field.set_integer(bytes, static_cast<std::int64_t>(*bits));
  }
  const auto number = spec.type <= FieldSpec::Type::floating ? parse_number(text) : std::nullopt;
  return number ? field.set_value(bytes, *number) : field.write(bytes, std::string(text));
}

std::string spell_field(const Field& field, const Value& value) {
  const auto* whole = std::get_if<std::int64_t>(&value);
  if (whole == nullptr || !field.spec().is_hex) return to_string(value);
  return fmt::format("{:0{}X}", *whole, (field.bits() + 3) / 4);
}

}  // namespace

PackedSentence pack_sentence(const Sentence& sentence, const Layout& layout) {
  PackedSentence packed{layout.blank(), {}};
  std::size_t index = 0;
  for (const Field& field : layout.fields()) {
    if (field.spec().role != FieldSpec::Role::value) continue;
    const std::string_view text = sentence[index++];
    if (text.empty()) {
      packed.absent.push_back(&field);
    } else if (!read_field(field, text, packed.bytes)) {
      throw ValueError(fmt::format("'{}' does not fit field '{}'", text, field.name()));
    }
  }
  for (; index < sentence.fields.size(); ++index) {
    if (!sentence[index].empty()) throw ValueError("it has more fields than its layout");
  }
  return packed;
}

std::string spell_sentence(const Dissector& entry, const Record& record) {
  const Attributes& values = std::get<Message>(record.data).fields;
  entry.layout().write(values);  // It checks the names and the ranges.
  std::string body =
      std::string(record.vendor.text(talker_field).value_or("")) + describe_key(entry.key);
  for (const Field& field : entry.layout().fields()) {
    if (field.spec().role != FieldSpec::Role::value) continue;
    body += ',';
    if (const Value* value = values.find(field.name())) body += spell_field(field, *value);
  }
  return body;
}

}  // namespace nmea
