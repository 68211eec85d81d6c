#include "packets.hpp"

#include <utility>

namespace falcom {
namespace {

void end_packet(bool extra_byte, Output& out) {
  if (extra_byte) out << '\0';
  out << reply::line_end;
}

}  // namespace

void write_packet(Bytes payload, Output& out) {
  static const Field& length = history_layout("packet")["length"];
  std::array<std::uint8_t, packet_header_size> header{};
  length.set_raw(header, payload.size());
  out << Bytes(header) << payload;
}

void write_read_reply(Bytes payload, bool is_last, bool extra_byte, Output& out) {
  out << reply::read << reply::line_end;
  write_packet(payload, out);
  end_packet(extra_byte, out);
  if (is_last) out << reply::completed << reply::line_end;
  out << reply::success << reply::line_end << reply::end << reply::line_end;
}

Option ShapeWriter::extra_byte_option() {
  return flag_option("extra_byte",
                     "Put a zero byte before the CR LF of each packet, as some firmware does.");
}

OptionTable ShapeWriter::options() {
  return {
      {.name = "shape",
       .type = OptionType::choice,
       .fallback = "bare",
       .help = "Entries alone, in packets with a length, or in replies as a terminal shows them.",
       .choices = {"bare", "packets", "capture"}},
      extra_byte_option()};
}

ShapeWriter::ShapeWriter(const Setup& setup)
    : diagnostics_(setup.diagnostics),
      shape_(setup.options.text("shape") == "capture"   ? Shape::capture
             : setup.options.text("shape") == "packets" ? Shape::packets
                                                        : Shape::perhaps_bare),
      extra_byte_(setup.options.flag("extra_byte")) {}

void ShapeWriter::write(Bytes entry, Output& out) {
  if (shape_ == Shape::bare) {
    out << entry;
    return;
  }
  append(pending_, entry);
  flush(false, out);
}

void ShapeWriter::finish(Output& out) {
  if (!pending_.empty()) flush(true, out);
}

void ShapeWriter::flush(bool at_end, Output& out) {
  if (shape_ == Shape::perhaps_bare) settle_shape(at_end);
  if (shape_ == Shape::perhaps_bare) return;
  if (shape_ == Shape::bare) {
    out << Bytes(std::exchange(pending_, {}));
    return;
  }
  while (pending_.size() > usual_packet_size) send(usual_packet_size, false, out);
  if (at_end) send(pending_.size(), true, out);
}

/// A reader tells the shape from the first bytes, so those wait until it would have decided.
void ShapeWriter::settle_shape(bool at_end) {
  const bool may_be_length = stated_length(pending_) <= max_packet_size;
  const auto wrapping = may_be_length ? Transport().scan(pending_, at_end) : std::nullopt;
  if (!wrapping) {
    shape_ = Shape::bare;
  } else if (wrapping->result != Scan::Result::more) {
    diagnostics_.note(
        "these entries alone would be read as a packet, so they are written in packets");
    shape_ = Shape::packets;
  }
}

void ShapeWriter::send(std::size_t size, bool is_last, Output& out) {
  const Bytes payload = Bytes(pending_).first(size);
  if (shape_ == Shape::capture) {
    write_read_reply(payload, is_last, extra_byte_, out);
  } else {
    write_packet(payload, out);
    end_packet(extra_byte_, out);
  }
  pending_.erase(pending_.begin(), pending_.begin() + std::ssize(payload));
}

void DumpWriter::open_packet() {
  held_.push_back({.is_packet = true});
  held_size_ += packet_header_size;
  in_packet_ = true;
}

void DumpWriter::add(Bytes bytes) {
  if (!in_packet_) held_.emplace_back();
  append(held_.back().bytes, bytes);
  held_size_ += bytes.size();
}

void DumpWriter::add_part(Bytes bytes) {
  add(bytes);
  held_.back().part_size += bytes.size();
  append(parts_, bytes);
}

void DumpWriter::keep_parts() {
  if (parts_.empty()) return;
  for (Stretch& stretch : held_) stretch.part_size = 0;
  parts_.clear();
}

void DumpWriter::drop_parts() {
  if (parts_.empty()) return;
  for (Stretch& stretch : held_) stretch.bytes.resize(stretch.bytes.size() - stretch.part_size);
  keep_parts();
}

void DumpWriter::flush(Output& out) {
  if ((!in_packet_ && parts_.empty()) || held_size_ > max_frame_size) finish(out);
}

void DumpWriter::finish(Output& out) {
  for (const Stretch& stretch : held_) {
    Bytes bytes = stretch.bytes;
    if (!stretch.is_packet) {
      out << bytes;
      continue;
    }
    for (; bytes.size() > max_packet_size; bytes = bytes.subspan(usual_packet_size)) {
      write_packet(bytes.first(usual_packet_size), out);
      end_packet(false, out);
    }
    write_packet(bytes, out);
  }
  *this = {};
}

}  // namespace falcom
