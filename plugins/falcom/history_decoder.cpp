#include "history_decoder.hpp"

#include <utility>

#include "extension.hpp"

namespace falcom {
namespace {

constexpr std::array<std::pair<Piece, std::string_view>, 3> piece_names{
    {{Piece::entry_part, "entry_part"},
     {Piece::packet_start, "packet_start"},
     {Piece::packet_end, "packet_end"}}};

}  // namespace

std::optional<Piece> piece_of(const Record& record) {
  const auto* message = record.as<Message>();
  for (const auto& [piece, name] : piece_names) {
    if (message != nullptr && message->name == name) return piece;
  }
  return {};
}

void HistoryDecoder::decode(const Frame& frame, DecoderOutput& out) {
  const auto piece = static_cast<Piece>(frame.type);
  if (piece != Piece::entry) {
    note_wrapping(piece, frame.bytes, out);
  } else if (parts_.empty()) {
    decode_entry(frame.bytes, out);
  } else {
    append(parts_, frame.bytes);
    decode_entry(parts_, out);
    parts_.clear();
  }
}

void HistoryDecoder::note_wrapping(Piece piece, Bytes bytes, DecoderOutput& out) {
  if (piece == Piece::entry_part) append(parts_, bytes);
  if (piece == Piece::cut_packet) out.damage("packet cut short");
  const bool is_reply = piece == Piece::read_reply || piece == Piece::readout_edge;
  if (is_reply) in_readout_ = piece == Piece::read_reply;
  if (!out.wants_frames()) return;

  if (is_reply) out.annotate("reply", bytes, std::string(as_text(bytes)));
  if (piece == Piece::packet_start || piece == Piece::cut_packet) {
    out.dissect(history_layout("packet"), bytes);
  }
  for (const auto& [named, name] : piece_names) {
    if (named != piece) continue;
    if (piece != Piece::packet_start) out.annotate(name, bytes, to_hex(bytes));
    out.label_frame(name);
  }
}

void HistoryDecoder::decode_entry(Bytes bytes, DecoderOutput& out) {
  const Entry entry(bytes);
  track_.advance(entry);
  const Point point = track_.point().value_or(Point{});
  if (entry.era() != 0 && !std::exchange(warned_of_era_, true)) {
    out.warn("the reserved bits above the time are set; check the year");
  }

  Fix& fix = std::get<Fix>(record_.data);
  fix.time = Time::from_count(TimeScale::utc, point.time);
  fix.valid = entry.is_valid();
  fix.satellites = entry.satellites();
  fix.speed = entry.speed();
  fix.height_msl.reset();
  if (point.position == Ecef{}) {
    fix.position.reset();
    fix.height_ellipsoid.reset();
  } else {
    const Geodetic place = to_geodetic(point.position);
    fix.position = place.position;
    fix.height_ellipsoid = place.height;
  }
  fix.text.clear();
  if (out.wants_vendor_fields()) {
    record_.vendor.clear();
    record_.vendor.add("entry", entry.layout().name());
    out.dissect(entry.layout(), bytes.first(entry.size()));
  }
  if (bytes.size() > entry.size()) {
    if (const auto extension = Extension::parse(bytes.subspan(entry.size()))) {
      fix.text = extension->text();
      if (out.wants_vendor_fields()) extension->describe(record_.vendor, out);
    }
  }
  out.emit(record_);
}

void HistoryDecoder::finish(DecoderOutput& out) {
  if (in_readout_)
    out.warn("the capture ends before 'readout completed'; later entries are missing");
}

}  // namespace falcom
