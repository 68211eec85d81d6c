#include <gnsspipe/error.hpp>
#include <gnsspipe/input.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include "schema/parser.hpp"

namespace gnsspipe {
namespace {

constexpr std::uint64_t schema_version = 1;
constexpr std::string_view one_message_each =
    "a layout names one message; make another that has an <include> of it";

/// Adds a schema's elements to its content, within the limits.
class SchemaBuilder {
 public:
  SchemaBuilder(const Element& root, std::string_view file_name) {
    content_->file_name = file_name;
    if (root.tag() != "schema") root.fail("the outermost element must be <schema>");
    // The version comes first: to this release, a later one's new elements would be mistakes.
    const std::uint64_t version = root.natural("version", 1, UINT32_MAX);
    if (version > schema_version) {
      root.fail(fmt::format("version {} needs a newer gnsspipe; this one reads version {}", version,
                            schema_version));
    }
    root.allow({"version", "bit-order", "xmlns:xsi", "xsi:noNamespaceSchemaLocation"},
               {"format", "layout", "frame", "message"});
    default_order_ = parse_bit_order(root);
    for (const Element& child : root.children()) {
      if (child.tag() == "layout") add_layout(child);
      if (child.tag() == "frame") add_frame(child);
      if (child.tag() == "message") add_message(child);
    }
    for (const Element& child : root.children()) {
      if (child.tag() == "format") add_format(child);
    }
  }

  std::shared_ptr<Schema::Content> content() const { return content_; }

 private:
  void add_layout(const Element& element) {
    const Layout& layout =
        content_->layouts.emplace_back(parse_layout(element, default_order_, *content_));
    if (content_->layouts.size() > max_schema_layouts)
      element.fail("the schema has too many layouts");
    if (!content_->layouts_by_name.emplace(layout.name(), &layout).second) {
      element.fail(fmt::format("'{}' is declared twice", layout.name()));
    }
    bytes_ += layout.size();
    for (const Field& field : layout.fields()) {
      fields_ += field.spec().runs.size() + field.spec().enumerators.size() +
                 (field.spec().table.size() + field.spec().unit.size()) / 16;
    }
    if (fields_ > max_schema_fields || bytes_ > max_schema_bytes) {
      element.fail("the schema has too many fields, or too many bytes in its layouts");
    }
  }

  void add_frame(const Element& element) {
    if (content_->envelopes.size() == 16) element.fail("a schema has at most 16 frames");
    for (const Envelope& other : content_->envelopes) {
      if (other.spec().name == element.text("name")) element.fail("this name is declared twice");
    }
    content_->envelopes.push_back(parse_frame(element, *content_));
  }

  void add_entry(const Element& element) {
    const std::string_view id = element.text("id");
    EntrySpec entry{
        std::string(element.text("table")), {}, &content_->layout_for(element, "layout"), {}};
    if (entry.table.empty()) element.fail("table must name a dissector table");
    if (!id.empty() && is_digit(id[0])) {
      entry.key = static_cast<std::int64_t>(element.natural("id", 0, INT64_MAX));
    } else {
      entry.key = element.identifier("id");
    }
    for (const EntrySpec& other : content_->entries) {
      if (other.table != entry.table) continue;
      if (other.key == entry.key) element.fail("this id is declared twice");
      if (other.layout == entry.layout) element.fail(one_message_each);
    }
    for (const Element& child : element.children()) {
      if (entry.fix) child.fail("a message gives one fix");
      entry.fix = parse_fix(child, *entry.layout);
    }
    content_->entries.push_back(std::move(entry));
  }

  void add_message(const Element& element) {
    element.allow({"id", "layout", "table"}, {"fix"});
    if (element.has("table")) return add_entry(element);
    if (content_->envelopes.empty())
      element.fail("no <frame> comes before it, and it names no table");
    const Field* id = content_->envelopes.front().spec().id;
    if (id == nullptr && element.has("id")) element.fail("the <frame> names no id field");
    const MessageSpec message{
        id != nullptr ? element.natural("id", 0, (1ULL << id->bits()) - 1) : 0,
        &content_->layout_for(element, "layout")};
    for (const auto& [other_id, other] : content_->messages) {
      if (other_id == message.id) element.fail("this id is declared twice");
      if (other.layout == message.layout) element.fail(one_message_each);
    }
    content_->messages.emplace(message.id, message);
    for (const Element& child : element.children()) {
      if (content_->fixes.empty()) content_->first_fix = message.id;
      if (!content_->fixes.emplace(message.id, parse_fix(child, *message.layout)).second) {
        child.fail("a message gives one fix");
      }
    }
  }

  void add_format(const Element& element) {
    element.allow({"name", "summary", "extension"});
    if (content_->format) element.fail("a schema defines one format");
    if (content_->envelopes.size() != 1) element.fail("a format needs exactly one <frame>");
    FormatSpec format{
        element.identifier("name"), std::string(element.find("summary").value_or("")), {}};
    if (const auto extension = element.find("extension")) {
      if (extension->size() < 2 || !extension->starts_with('.') ||
          extension->find('/') != std::string::npos) {
        element.fail("extension must be like \".ubx\"");
      }
      format.extensions.emplace_back(*extension);
    }
    content_->format = std::move(format);
  }

  std::shared_ptr<Schema::Content> content_ = std::make_shared<Schema::Content>();
  std::optional<BitOrder> default_order_;
  std::size_t fields_{};
  std::size_t bytes_{};
};

}  // namespace

const Layout& Schema::Content::layout_for(const Element& element, const char* attribute) const {
  const auto found = layouts_by_name.find(element.text(attribute));
  if (found == layouts_by_name.end()) {
    element.fail(fmt::format("no layout '{}' comes before it", element.text(attribute)));
  }
  return *found->second;
}

const Field& field_for(const Element& element, const char* attribute, const Layout& layout) {
  if (const Field* field = layout.find(element.text(attribute))) return *field;
  element.fail(
      fmt::format("layout '{}' has no field '{}'", layout.name(), element.text(attribute)));
}

ByteBuffer hex_for(const Element& element, const char* attribute, std::size_t max_size) {
  const auto bytes = from_hex(element.text(attribute));
  if (!bytes || bytes->empty() || bytes->size() > max_size) {
    element.fail(
        fmt::format("{} must be 1 to {} bytes in hex, such as \"0D 0A\"", attribute, max_size));
  }
  return *bytes;
}

Schema Schema::parse(std::string_view xml, std::string_view file_name) {
  if (xml.size() > max_schema_size) {
    throw Error(fmt::format("{}: a schema has at most {} bytes", file_name, max_schema_size));
  }
  const XmlFile file{file_name, xml};
  pugi::xml_document document;
  const pugi::xml_parse_result result =
      document.load_buffer(xml.data(), xml.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result)
    file.fail(result.offset, fmt::format("not well-formed XML: {}", result.description()));
  if (const pugi::xml_node extra = document.document_element().next_sibling()) {
    file.fail(extra.offset_debug(), "nothing may follow </schema>");
  }
  return Schema(SchemaBuilder(Element(document.document_element(), file), file_name).content());
}

Schema Schema::load(const std::string& path) {
  return parse(as_text(Input(path).read_all(max_schema_size)), path);
}

const Layout* Schema::find_layout(std::string_view name) const {
  const auto found = content_->layouts_by_name.find(name);
  return found != content_->layouts_by_name.end() ? found->second : nullptr;
}

const Layout& Schema::layout(std::string_view name) const {
  if (const Layout* layout = find_layout(name)) return *layout;
  throw Error(fmt::format("the schema has no layout '{}'", name));
}

const Envelope& Schema::envelope(std::string_view name) const {
  for (const Envelope& envelope : content_->envelopes) {
    if (envelope.spec().name == name) return envelope;
  }
  throw Error(fmt::format("the schema has no frame '{}'", name));
}

const MessageSpec* Schema::find_message(std::uint64_t id) const {
  const auto found = content_->messages.find(id);
  return found != content_->messages.end() ? &found->second : nullptr;
}

const MessageSpec& Schema::message(std::string_view layout_name) const {
  for (const auto& [id, message] : content_->messages) {
    if (message.layout->name() == layout_name) return message;
  }
  throw ValueError(fmt::format("no message is called '{}'", layout_name));
}

std::vector<MessageSpec> Schema::messages() const {
  std::vector<MessageSpec> all;
  for (const auto& [id, message] : content_->messages) all.push_back(message);
  return all;
}

std::vector<const Layout*> Schema::layouts() const {
  std::vector<const Layout*> all;
  for (const Layout& layout : content_->layouts) all.push_back(&layout);
  return all;
}

}  // namespace gnsspipe
