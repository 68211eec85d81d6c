#include <gnsspipe/error.hpp>
#include <gnsspipe/join.hpp>
#include <gnsspipe/schema_format.hpp>
#include <gnsspipe/sync_framer.hpp>

#include <fmt/format.h>

#include "schema/content.hpp"
#include "schema/format/fix_mapping.hpp"
#include "schema/format/fix_tolerances.hpp"

namespace gnsspipe {
namespace {

// No field can have these names.
constexpr std::string_view message_key = "message-name";
constexpr std::string_view header_prefix = "header.";

const Envelope& envelope_of(const Schema& schema) { return schema.content().envelopes.front(); }

/// Whether a header's field is data, such as a sequence number, rather than framing.
bool is_header_data(const Field& field, const EnvelopeSpec& spec) {
  return field.spec().role == FieldSpec::Role::value && &field != spec.id &&
         &field != spec.length && &field != spec.header_length && &field != spec.checksum_field;
}

/// The id of the message that a fix came from, if that is one of the schema's.
std::optional<std::uint64_t> find_source_message(const Schema& schema, const Record& record) {
  std::optional<std::uint64_t> source;
  for (const auto& [id, spec] : schema.content().fixes) {
    if (record.vendor.text(message_key) == schema.find_message(id)->layout->name()) source = id;
  }
  return source;
}

class SchemaDecoder final : public RecordDecoder {
 public:
  SchemaDecoder(Schema schema, const Setup& setup)
      : schema_(std::move(schema)), reference_(setup.reference) {}

  void decode(const Frame& frame, DecoderOutput& out) override {
    const Envelope& envelope = envelope_of(schema_);
    envelope.dissect(frame.bytes, out);
    const std::uint64_t id = envelope.id(frame.bytes);
    const Bytes payload = envelope.payload(frame.bytes);
    const MessageSpec* known = schema_.find_message(id);
    const auto fix_spec = content_.fixes.find(id);
    if (known == nullptr || !known->layout->matches(payload)) {
      // An empty payload commonly asks for the message.
      if (known != nullptr && !payload.empty()) {
        out.warn(fmt::format("{} bytes do not match layout '{}'; kept as bytes", payload.size(),
                             known->layout->name()));
      }
      out.emit({Message{.format = content_.format->name,
                        .name = fmt::format("0x{:02X}", id),
                        .bytes = {frame.bytes.begin(), frame.bytes.end()}}});
      return;
    }
    const Layout& layout = *known->layout;
    out.dissect(layout, payload);
    Record record;
    if (fix_spec == content_.fixes.end()) {
      Message message{.format = content_.format->name, .name = layout.name()};
      layout.read(payload, message.fields);
      record.data = std::move(message);
    } else {
      record.data = read_fix(fix_spec->second, payload, reference_, out);
      if (out.wants_vendor_fields())
        add_unclaimed(layout, fix_spec->second, payload, record.vendor);
    }
    if (out.wants_vendor_fields()) add_header(envelope, frame.bytes, record.vendor);
    out.emit(record);
  }

 private:
  static void add_unclaimed(const Layout& layout, const FixSpec& spec, Bytes payload,
                            Attributes& vendor) {
    Attributes all;
    layout.read(payload, all);
    vendor.add(message_key, layout.name());
    for (const auto& [name, value] : all) {
      if (!spec.claims(name)) vendor.add(name, value);
    }
  }

  static void add_header(const Envelope& envelope, Bytes frame, Attributes& vendor) {
    for (const Field& field : envelope.header().fields()) {
      if (is_header_data(field, envelope.spec()))
        vendor.add(std::string(header_prefix) + field.name(), field.read(frame));
    }
  }

  Schema schema_;
  const Schema::Content& content_ = schema_.content();
  ReferenceTime reference_;
};

class SchemaEncoder final : public Encoder {
 public:
  SchemaEncoder(Schema schema, const Setup& setup)
      : schema_(std::move(schema)), diagnostics_(setup.diagnostics) {}

  void encode(const Record& record, Output& out) override {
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
    Attributes fields;
    for (const auto& [name, value] : record.vendor) {
      if (is_own && name != message_key && !name.starts_with(header_prefix))
        fields.add(name, value);
    }
    ByteBuffer payload = schema_.find_message(id)->layout->write(fields);
    write_fix(content_.fixes.at(id), std::get<Fix>(record.data), payload, unfilled_);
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

/// A few codes are read but never written, such as the last of a folded field.
bool is_writable(const Schema& schema, const Message& message) {
  try {
    if (message.bytes.empty()) schema.message(message.name).layout->write(message.fields);
    return true;
  } catch (const ValueError&) {
    return false;
  }
}

Tolerances schema_tolerances(const Schema& schema, const Record& record) {
  if (const auto* message = record.as<Message>())
    return {.kept = is_writable(schema, *message) ? Kept::every_record : Kept::not_always};
  const Schema::Content& content = schema.content();
  const std::uint64_t id = find_source_message(schema, record).value_or(content.first_fix);
  return fix_tolerances(content.fixes.at(id), std::get<Fix>(record.data));
}

std::vector<VendorColumn> vendor_columns_of(const Schema& schema) {
  const Schema::Content& content = schema.content();
  std::vector<VendorColumn> columns;
  if (content.fixes.empty()) return columns;
  columns.push_back({Kind::fix, std::string(message_key)});
  for (const Field& field : schema.find_message(content.first_fix)->layout->fields()) {
    if (field.spec().role == FieldSpec::Role::value &&
        !content.fixes.at(content.first_fix).claims(field.name())) {
      columns.push_back({Kind::fix, field.name()});
    }
  }
  return columns;
}

}  // namespace

bool defines_format(const Schema& schema) { return schema.content().format.has_value(); }

Format make_format(const Schema& schema) {
  const Schema::Content& content = schema.content();
  if (!content.format)
    throw Error(content.file_name + ": it has no <format>, so it only holds layouts for a plugin");
  const bool has_fixes = !content.fixes.empty();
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
      .decoder =
          [schema](const Setup& setup) { return std::make_unique<SchemaDecoder>(schema, setup); },
      .vendor_columns = vendor_columns_of(schema),
      .encoder =
          [schema](const Setup& setup) { return std::make_unique<SchemaEncoder>(schema, setup); },
      .encodes = has_fixes ? Kinds{Kind::fix, Kind::message} : Kinds{Kind::message},
      .extensions = content.format->extensions,
      .schemas = {[schema]() -> const Schema& { return schema; }},
      .repair = [schema](MutableBytes bytes) { envelope_of(schema).repair(bytes); },
      .tolerances = [schema](const Record& record,
                             const Encoding&) { return schema_tolerances(schema, record); },
      .may_go_undetected =
          !envelope_of(schema).spec().checksum || envelope_of(schema).sync().empty()};
}

}  // namespace gnsspipe
