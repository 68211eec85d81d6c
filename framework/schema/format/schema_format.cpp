#include <gnsspipe/error.hpp>
#include <gnsspipe/join.hpp>
#include <gnsspipe/schema_format.hpp>
#include <gnsspipe/sync_framer.hpp>

#include <fmt/format.h>

#include "schema/content.hpp"
#include "schema/format/fix_tolerances.hpp"
#include "schema/format/message_entry.hpp"

namespace gnsspipe {
namespace {

const Envelope& envelope_of(const Schema& schema) { return schema.content().envelopes.front(); }

std::string table_name(const Schema& schema) { return schema.content().format->name + ".message"; }

/// Whether a header's field is data, such as a sequence number, rather than framing.
bool is_header_data(const Field& field, const EnvelopeSpec& spec) {
  return field.spec().role == FieldSpec::Role::value && &field != spec.id &&
         &field != spec.length && &field != spec.header_length && &field != spec.checksum_field;
}

/// The id of the message that a fix came from, if that is one of the schema's.
std::optional<std::uint64_t> find_source_message(const Schema& schema, const Record& record) {
  std::optional<std::uint64_t> source;
  for (const auto& [id, spec] : schema.content().fixes) {
    if (record.vendor.text(message_name_field) == schema.find_message(id)->layout->name())
      source = id;
  }
  return source;
}

/// Opens each frame, and hands its payload to the entry for its id.
class SchemaDecoder final : public RecordDecoder {
 public:
  explicit SchemaDecoder(Schema schema) : schema_(std::move(schema)) {}

  void decode(const Frame& frame, DecoderOutput& out) override {
    envelope_.dissect(frame.bytes, out);
    if (out.wants_vendor_fields()) read_header(frame.bytes);
    const std::uint64_t id = envelope_.id(frame.bytes);
    const Bytes payload = envelope_.payload(frame.bytes);
    if (out.hand_off(table_, static_cast<std::int64_t>(id), {.bytes = payload, .header = &header_}))
      return;
    out.emit({Message{.format = schema_.content().format->name,
                      .name = fmt::format("0x{:02X}", id),
                      .bytes = {frame.bytes.begin(), frame.bytes.end()}}});
  }

 private:
  void read_header(Bytes frame) {
    header_.clear();
    for (const Field& field : envelope_.header().fields()) {
      if (is_header_data(field, envelope_.spec()))
        header_.add(std::string(header_prefix) + field.name(), field.read(frame));
    }
  }

  Schema schema_;
  const Envelope& envelope_ = envelope_of(schema_);
  std::string table_ = table_name(schema_);
  Attributes header_;
};

class SchemaEncoder final : public Encoder {
 public:
  SchemaEncoder(Schema schema, const Setup& setup)
      : schema_(std::move(schema)),
        diagnostics_(setup.diagnostics),
        added_(setup.registry.added_to(table_name(schema_))) {}

  void encode(const Record& record, Output& out) override {
    if (const Dissector* entry = find_encoder(added_, record, content_.format->name)) {
      out << wrap(entry->id(), entry->encode(record), record.vendor);
      return;
    }
    if (record.kind() == Kind::fix) return encode_fix(record, out);
    const auto& message = std::get<Message>(record.data);
    if (message.format != content_.format->name) return;
    if (!message.bytes.empty()) {
      out << message.bytes;
      return;
    }
    const MessageSpec& spec = schema_.message(message.name);
    out << wrap(spec.id, spec.layout->write(message.fields), record.vendor);
  }

  void finish(Output& /*out*/) override {
    if (!unfilled_.empty())
      diagnostics_.warn("some fixes have no value for " + join(unfilled_) + "; wrote the default");
  }

 private:
  /// As the message that it came from, if that is one of ours, and else as the first with a fix.
  void encode_fix(const Record& record, Output& out) {
    const auto source = find_source_message(schema_, record);
    const bool is_own = source.has_value();
    const std::uint64_t id = source.value_or(content_.first_fix);
    const ByteBuffer payload = write_fix_payload(*schema_.find_message(id)->layout,
                                                 content_.fixes.at(id), record, is_own, unfilled_);
    out << wrap(id, payload, is_own ? record.vendor : Attributes());
  }

  ByteBuffer wrap(std::uint64_t id, ByteBuffer payload, const Attributes& vendor) const {
    const Envelope& envelope = envelope_of(schema_);
    const EnvelopeSpec& spec = envelope.spec();
    ByteBuffer header = envelope.header().blank();
    for (const Field& field : envelope.header().fields()) {
      const Value* value = vendor.find(std::string(header_prefix) + field.name());
      if (value != nullptr && is_header_data(field, spec) && !field.write(header, *value)) {
        throw ValueError(
            fmt::format("{} does not fit field '{}'", to_string(*value), field.name()));
      }
    }
    if (spec.id != nullptr) spec.id->set_raw(header, id);
    if (spec.length == nullptr && spec.header_length == nullptr) {
      payload.resize(std::max(payload.size(), envelope.payload(ByteBuffer(spec.size)).size()));
    }
    return envelope.wrap(std::move(header), payload);
  }

  Schema schema_;
  const Schema::Content& content_ = schema_.content();
  Diagnostics& diagnostics_;
  std::vector<Dissector> added_;
  std::set<std::string> unfilled_;
};

/// Without a checksum, frames are only a hint, and with no sync pattern either, not even that.
int probe_schema(const Schema& schema, Bytes head) {
  const Envelope& envelope = envelope_of(schema);
  SyncFramer framer({&envelope});
  if (envelope.spec().checksum) return probe_frames(framer, head);
  if (envelope.sync().empty()) return score::none;
  const Census census = take_census(framer, head);
  return census.frames >= 2 && census.frame_bytes * 10 >= head.size() * 8 ? score::likely
                                                                          : score::none;
}

Tolerances schema_tolerances(const Schema& schema, const Record& record) {
  if (const auto* message = record.as<Message>()) {
    const Layout* layout = message->bytes.empty() ? schema.find_layout(message->name) : nullptr;
    return layout != nullptr ? message_tolerances(*layout, *message) : Tolerances();
  }
  const Schema::Content& content = schema.content();
  const std::uint64_t id = find_source_message(schema, record).value_or(content.first_fix);
  return fix_tolerances(content.fixes.at(id), std::get<Fix>(record.data));
}

std::vector<VendorColumn> vendor_columns_of(const Schema& schema) {
  const Schema::Content& content = schema.content();
  std::vector<VendorColumn> columns;
  if (content.fixes.empty()) return columns;
  columns.push_back({Kind::fix, std::string(message_name_field)});
  for (const Field& field : schema.find_message(content.first_fix)->layout->fields()) {
    if (field.spec().role == FieldSpec::Role::value &&
        !content.fixes.at(content.first_fix).claims(field.name())) {
      columns.push_back({Kind::fix, field.name()});
    }
  }
  return columns;
}

std::vector<Dissector> own_entries(const Schema& schema) {
  const Schema::Content& content = schema.content();
  std::vector<Dissector> entries;
  for (const auto& [id, message] : content.messages) {
    const auto fix = content.fixes.find(id);
    entries.push_back(make_message_entry(schema, *message.layout,
                                         fix != content.fixes.end() ? &fix->second : nullptr));
    entries.back().key = static_cast<std::int64_t>(id);
  }
  return entries;
}

}  // namespace

std::vector<Dissector> make_dissectors(const Schema& schema) {
  std::vector<Dissector> entries;
  for (const EntrySpec& spec : schema.content().entries) {
    entries.push_back(make_message_entry(schema, *spec.layout, spec.fix ? &*spec.fix : nullptr));
    entries.back().table = spec.table;
    entries.back().key = spec.key;
  }
  return entries;
}

void add_schema(Registry& registry, const Schema& schema) {
  std::vector<Dissector> entries = make_dissectors(schema);
  if (defines_format(schema) || entries.empty()) registry.add_format(make_format(schema));
  for (Dissector& entry : entries) registry.add_dissector(std::move(entry));
}

bool defines_format(const Schema& schema) { return schema.content().format.has_value(); }

Format make_format(const Schema& schema) {
  const Schema::Content& content = schema.content();
  if (!content.format)
    throw Error(content.file_name + ": it has no <format>, so it only holds layouts for a plugin");
  const bool has_fixes = !content.fixes.empty();
  const bool is_checked =
      envelope_of(schema).spec().checksum && !envelope_of(schema).sync().empty();
  // Each function holds the schema, and so keeps its layouts alive.
  return {
      .name = content.format->name,
      .summary = content.format->summary,
      .main_kind = has_fixes ? Kind::fix : Kind::message,
      .probe = [schema](Bytes head) { return probe_schema(schema, head); },
      .framer =
          [schema](const Setup&) {
            return std::make_unique<SyncFramer>(std::vector{&envelope_of(schema)});
          },
      .decoder = [schema](const Setup&) { return std::make_unique<SchemaDecoder>(schema); },
      .vendor_columns = vendor_columns_of(schema),
      .encoder =
          [schema](const Setup& setup) { return std::make_unique<SchemaEncoder>(schema, setup); },
      .encodes = has_fixes ? Kinds{Kind::fix, Kind::message} : Kinds{Kind::message},
      .extensions = content.format->extensions,
      .schemas = {[schema]() -> const Schema& { return schema; }},
      .repair = [schema](MutableBytes bytes) { envelope_of(schema).repair(bytes); },
      .tolerances = [schema](const Record& record,
                             const Encoding&) { return schema_tolerances(schema, record); },
      .may_go_undetected = !is_checked,
      .shares_stream = is_checked,
      .tables = {{.name = table_name(schema),
                  .summary = "Payloads, by the id in their frame's header",
                  .entries = [schema] { return own_entries(schema); }}}};
}

}  // namespace gnsspipe
