#include "schema/format/message_entry.hpp"

#include <gnsspipe/error.hpp>

#include <fmt/format.h>

#include "schema/format/fix_mapping.hpp"
#include "schema/format/fix_tolerances.hpp"

namespace gnsspipe {
namespace {

class MessageDecoder final : public PayloadDecoder {
 public:
  MessageDecoder(Schema schema, const Layout& layout, const FixSpec* fix, const Setup& setup)
      : schema_(std::move(schema)), layout_(layout), fix_(fix), reference_(setup.reference) {}

  bool decode(const Payload& payload, DecoderOutput& out) override {
    if (!layout_.matches(payload.bytes)) {
      // An empty payload commonly asks for the message.
      if (!payload.bytes.empty()) {
        out.warn(fmt::format("{} bytes do not match layout '{}'; kept as bytes",
                             payload.bytes.size(), layout_.name()));
      }
      return false;
    }
    out.dissect(layout_, payload.bytes);
    Record record = gives_fix(payload) ? read_as_fix(payload, out) : read_as_message(payload);
    if (payload.header != nullptr && out.wants_vendor_fields()) {
      for (const auto& [name, value] : *payload.header) record.vendor.add(name, value);
    }
    out.emit(record);
    return true;
  }

 private:
  /// A fix would take an empty field for a zero.
  bool gives_fix(const Payload& payload) const {
    return fix_ != nullptr &&
           std::none_of(payload.absent.begin(), payload.absent.end(),
                        [&](const Field* field) { return fix_->claims(field->name()); });
  }

  Record read_as_fix(const Payload& payload, DecoderOutput& out) const {
    Record record{read_fix(*fix_, payload.bytes, reference_, out)};
    if (!fix_->time) std::get<Fix>(record.data).time = payload.time;
    if (!out.wants_vendor_fields()) return record;
    record.vendor.add(message_name_field, layout_.name());
    for (const auto& [name, value] : read_fields(payload)) {
      if (!fix_->claims(name)) record.vendor.add(name, value);
    }
    return record;
  }

  Record read_as_message(const Payload& payload) const {
    return {Message{.format = std::string(payload.format),
                    .name = layout_.name(),
                    .time = payload.time,
                    .fields = read_fields(payload)}};
  }

  Attributes read_fields(const Payload& payload) const {
    Attributes all;
    layout_.read(payload.bytes, all);
    if (payload.absent.empty()) return all;
    Attributes present;
    for (const auto& [name, value] : all) {
      if (std::count(payload.absent.begin(), payload.absent.end(), layout_.find(name)) == 0)
        present.add(name, value);
    }
    return present;
  }

  Schema schema_;  ///< It keeps the layout alive.
  const Layout& layout_;
  const FixSpec* fix_;
  ReferenceTime reference_;
};

}  // namespace

ByteBuffer write_fix_payload(const Layout& layout, const FixSpec& spec, const Record& record,
                             bool is_own, std::set<std::string>& unfilled) {
  Attributes fields;
  for (const auto& [name, value] : record.vendor) {
    if (is_own && name != message_name_field && !name.starts_with(header_prefix))
      fields.add(name, value);
  }
  ByteBuffer payload = layout.write(fields);
  write_fix(spec, std::get<Fix>(record.data), payload, unfilled);
  return payload;
}

/// A few codes are read but never written, such as the last of a folded field.
Tolerances message_tolerances(const Layout& layout, const Message& message) {
  try {
    layout.write(message.fields);
    return {};
  } catch (const ValueError&) {
    return {.kept = Kept::not_always};
  }
}

Dissector make_message_entry(const Schema& schema, const Layout& layout, const FixSpec* fix) {
  // Each function holds the schema, and so keeps its layouts alive.
  return {.name = layout.name(),
          .decoder =
              [schema, &layout, fix](const Setup& setup) {
                return std::make_unique<MessageDecoder>(schema, layout, fix, setup);
              },
          .layout = [schema, &layout]() -> const Layout& { return layout; },
          .encode =
              [schema, &layout, fix](const Record& record) {
                if (const auto* message = record.as<Message>())
                  return layout.write(message->fields);
                if (fix == nullptr || record.kind() != Kind::fix)
                  throw ValueError(layout.name() + " holds no such record");
                std::set<std::string> unfilled;
                return write_fix_payload(layout, *fix, record, true, unfilled);
              },
          .tolerances =
              [schema, &layout, fix](const Record& record) {
                if (const auto* message = record.as<Message>())
                  return message_tolerances(layout, *message);
                if (fix == nullptr || record.kind() != Kind::fix)
                  return Tolerances{.kept = Kept::not_always};
                return fix_tolerances(*fix, std::get<Fix>(record.data));
              }};
}

}  // namespace gnsspipe
