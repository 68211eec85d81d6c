#include "log.hpp"

#include <fmt/format.h>

#include "text_reader.hpp"

namespace novatel {
namespace {

/// Null for a text log.
const Envelope* envelope_of(Bytes frame) {
  const Envelopes& known = envelopes();
  for (const Envelope* envelope : {&known.long_frame, &known.short_frame, &known.oem3}) {
    if (envelope->starts(frame)) return envelope;
  }
  return nullptr;
}

Log open_binary_log(const Envelope& envelope, Bytes frame, const LogTypes& types) {
  const HeaderFields& fields = header_fields();
  const bool is_oem3 = &envelope == &envelopes().oem3;
  const std::uint64_t id = envelope.id(frame);
  Log log{.header = &envelope == &envelopes().long_frame ? Header(frame) : Header(),
          .body = envelope.payload(frame)};
  if (&envelope == &envelopes().short_frame) {
    fields.week.set_raw(log.header.bytes(), envelope.header()["week"].raw(frame));
    fields.seconds.set_raw(log.header.bytes(), envelope.header()["seconds"].raw(frame));
  }
  if (fields.response.raw(log.header.bytes()) != 0) {
    log.name = fmt::format("reply to {}", id);
    return log;
  }
  log.generation = is_oem3 ? Generation::oem3 : Generation::oem4;
  log.id = id;
  log.type = types.find(log.generation, id);
  log.name =
      log.type != nullptr ? log.type->name : fmt::format("{}id {}", is_oem3 ? "OEM3 " : "", id);
  return log;
}

bool suits_layout(const LogType& type, Bytes body) {
  const Layout& layout = type.layout;
  if (!layout.matches(body)) return false;
  // OEM3's checksum is too weak to trust a frame of another size.
  if (type.generation == Generation::oem3) return layout.extent(body) == body.size();
  return !type.has_blocks() || layout["length"].raw(body) <= body.size() - layout.size();
}

}  // namespace

void Log::save(Attributes& vendor) const {
  vendor.add("log", name);
  if (is_text) vendor.add("ascii", std::int64_t{1});
  if (type->generation == Generation::oem4) header.save(vendor);
}

Log open_log(Bytes frame, const LogTypes& types, ByteBuffer& buffer) {
  const Envelope* envelope = envelope_of(frame);
  Log log = envelope != nullptr ? open_binary_log(*envelope, frame, types)
                                : open_text_log(as_text(frame), types, buffer);
  // That is how a receiver says that it has nothing to tell.
  if (log.body.empty()) {
    log.type = nullptr;
    log.id.reset();
  }
  if (log.type != nullptr && !suits_layout(*log.type, log.body)) {
    throw ValueError(fmt::format("{} cannot be {} bytes long", log.name, log.body.size()));
  }
  return log;
}

bool is_unread_range_log(const Log& log) {
  constexpr std::uint64_t rangecmp3 = 1734;
  constexpr std::uint64_t rangecmp5 = 2537;
  const std::uint64_t id = log.generation == Generation::oem4 ? log.id.value_or(0) : 0;
  return log.name == "RANGECMP3" || log.name == "RANGECMP5" || id == rangecmp3 || id == rangecmp5;
}

void dissect_frame(Bytes frame, const Log& log, DecoderOutput& out) {
  if (!out.wants_frames()) return;
  if (const Envelope* envelope = envelope_of(frame)) {
    envelope->dissect(frame, out);
  } else {
    out.annotate("text", frame, log.name);
    if (log.type != nullptr) out.dissect(header_fields().layout, log.header.bytes());
  }
}

}  // namespace novatel
