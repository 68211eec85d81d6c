#include "extension.hpp"

#include <fmt/format.h>

namespace falcom {
namespace {

constexpr std::size_t analog_bit = 4;
constexpr std::size_t text_bit = 5;
constexpr std::size_t max_extension_size = 510;
constexpr std::string_view reserved_mask = "reserved_mask";
constexpr std::string_view reserved_bytes = "reserved_bytes";

struct ExtensionLayouts {
  const Layout& header = history_layout("extension");
  const Field& words = header["words"];
  const Field& mask = header["mask"];
  const Layout& two_analog = history_layout("analog");
  const Layout& four_analog = history_layout("analog_bolero");
  const Layout& text = history_layout("text");
  const Field& text_length = text["length"];
  /// By bit; null for a reserved one.
  std::array<const Layout*, 8> sections{&history_layout("io"),
                                        &history_layout("gsm"),
                                        &history_layout("system"),
                                        nullptr,
                                        &four_analog,
                                        &text,
                                        &history_layout("areas"),
                                        nullptr};
};

const ExtensionLayouts& extension_layouts() {
  static const ExtensionLayouts layouts;
  return layouts;
}

/// Empty unless the record has one of the layout's fields.
ByteBuffer build_section(const Layout& layout, const Attributes& vendor, Diagnostics& diagnostics) {
  ByteBuffer bytes;
  for (const Field& field : layout.fields()) {
    const Value* value = vendor.find(field.name());
    if (value == nullptr) continue;
    bytes.resize(layout.size());
    if (!field.write(bytes, *value)) {
      diagnostics.warn(
          fmt::format("{} does not fit field '{}'; left at 0", to_string(*value), field.name()));
    }
  }
  return bytes;
}

ByteBuffer build_text(std::string_view text, Diagnostics& diagnostics) {
  if (text.empty()) return {};
  const ExtensionLayouts& layouts = extension_layouts();
  ByteBuffer bytes = layouts.text.blank();
  if (!layouts.text_length.set_integer(bytes, std::ssize(text))) {
    diagnostics.warn(
        fmt::format("a text of {} bytes does not fit an entry; left out", text.size()));
    return {};
  }
  append(bytes, as_bytes(text));
  return bytes;
}

}  // namespace

std::optional<Extension> Extension::parse(Bytes bytes) {
  const ExtensionLayouts& layouts = extension_layouts();
  if (bytes.size() < layouts.header.size()) return {};
  const auto narrow = parse_with(bytes, &layouts.two_analog);
  if ((layouts.mask.raw(bytes) >> analog_bit & 1) == 0 || (narrow && narrow->is_understood())) {
    return narrow;
  }
  // Only the size tells two analog channels from four.
  const auto wide = parse_with(bytes, &layouts.four_analog);
  if (wide && wide->is_understood()) return wide;
  return narrow || wide ? parse_with(bytes, nullptr) : std::nullopt;
}

std::optional<Extension> Extension::parse_with(Bytes bytes, const Layout* analog) {
  const ExtensionLayouts& layouts = extension_layouts();
  Extension extension;
  extension.header_ = bytes.first(layouts.header.size());
  std::uint64_t mask = layouts.mask.raw(bytes);
  Bytes rest = bytes.subspan(layouts.header.size());
  for (; mask != 0; mask &= mask - 1) {
    const auto bit = static_cast<std::size_t>(std::countr_zero(mask));
    const Layout* layout = bit == analog_bit ? analog : layouts.sections.at(bit);
    if (layout == nullptr) break;
    const std::size_t text_size = bit == text_bit ? layouts.text_length.raw(rest) : 0;
    if (rest.size() < layout->size() + text_size) return {};
    extension.sections_.at(bit) = {layout, rest.first(layout->size())};
    if (bit == text_bit) extension.text_ = rest.subspan(layout->size(), text_size);
    rest = rest.subspan(layout->size() + text_size);
  }
  extension.unread_mask_ = mask;
  const bool is_pad = mask == 0 && rest.size() == 1;
  if (!is_pad) extension.unread_ = rest;
  return extension;
}

void Extension::describe(Attributes& vendor, DecoderOutput& out) const {
  const ExtensionLayouts& layouts = extension_layouts();
  out.dissect(layouts.header, header_);
  for (const auto& [layout, bytes] : sections_) {
    if (layout == nullptr) continue;
    out.dissect(*layout, bytes);
    if (layout != &layouts.text) {
      layout->read(bytes, vendor);
    } else if (out.wants_frames()) {
      out.annotate("text", text_, std::string(text()));
    }
  }
  if (unread_mask_ != 0) vendor.add(reserved_mask, static_cast<std::int64_t>(unread_mask_));
  if (!unread_.empty()) {
    const Value digits = to_hex(unread_);
    vendor.add(reserved_bytes, digits);
    out.annotate(reserved_bytes, unread_, digits);
  }
}

ByteBuffer Extension::build(const Record& record, Diagnostics& diagnostics) {
  const ExtensionLayouts& layouts = extension_layouts();
  const Attributes& vendor = record.vendor;
  const bool has_four = vendor.find("analog2") != nullptr || vendor.find("analog3") != nullptr;
  std::int64_t mask = 0;
  ByteBuffer body;
  for (std::size_t bit = 0; bit < layouts.sections.size(); ++bit) {
    const Layout* layout =
        bit == analog_bit && !has_four ? &layouts.two_analog : layouts.sections[bit];
    if (layout == nullptr) continue;
    const ByteBuffer section = bit == text_bit
                                   ? build_text(std::get<Fix>(record.data).text, diagnostics)
                                   : build_section(*layout, vendor, diagnostics);
    if (!section.empty()) mask |= std::int64_t{1} << bit;
    append(body, section);
  }

  // Reserved bytes can only come last, so no known section may lie above their first bit.
  const std::int64_t unread_mask = vendor.integer(reserved_mask).value_or(0);
  const auto unread = from_hex(vendor.text(reserved_bytes).value_or(""));
  if (unread && unread_mask >= 0 && unread_mask <= 0xFF &&
      (unread_mask == 0 || mask < (unread_mask & -unread_mask)) &&
      layouts.header.size() + body.size() + unread->size() <= max_extension_size) {
    mask |= unread_mask;
    append(body, *unread);
  } else {
    diagnostics.warn("reserved bytes do not fit beside the rest of an extension; left out");
  }
  if (mask == 0 && body.empty()) return {};

  ByteBuffer bytes = layouts.header.blank();
  append(bytes, body);
  bytes.resize(bytes.size() + bytes.size() % 2);
  layouts.words.set_raw(bytes, bytes.size() / 2);
  layouts.mask.set_raw(bytes, static_cast<std::uint64_t>(mask));
  return bytes;
}

// Spelt out, so that loading the plugin need not parse the schema.
std::vector<VendorColumn> Extension::columns() {
  std::vector<VendorColumn> columns;
  for (const char* name :
       {"entry",     "inputs",        "outputs",        "gsm_signal",    "gsm_area",
        "gsm_cell",  "gsm_state",     "gsm_call_state", "gsm_reg_state", "sms_in",
        "sms_out",   "gprs_state",    "ppp_state",      "tcp_state",     "task_state",
        "uptime_ms", "analog0",       "analog1",        "analog2",       "analog3",
        "areas",     "reserved_mask", "reserved_bytes"}) {
    columns.push_back({Kind::fix, name});
  }
  return columns;
}

}  // namespace falcom
