#include <gnsspipe/decoder.hpp>
#include <gnsspipe/envelope.hpp>
#include <gnsspipe/error.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace gnsspipe {

Envelope::Envelope(EnvelopeSpec spec) : spec_(std::move(spec)) {
  std::size_t constant_bits = 0;
  for (const Field& field : header().fields()) {
    if (field.spec().role != FieldSpec::Role::constant) break;
    constant_bits += field.bits();
  }
  append(sync_, Bytes(header().blank()).first(constant_bits / 8));
}

bool Envelope::starts(Bytes input) const {
  const auto [in_sync, in_input] =
      std::mismatch(sync_.begin(), sync_.end(), input.begin(), input.end());
  return in_sync == sync_.end() || in_input == input.end();
}

std::size_t Envelope::header_size(Bytes frame) const {
  return spec_.header_length != nullptr ? spec_.header_length->raw(frame) : header().size();
}

std::size_t Envelope::footer_size() const {
  const bool follows = spec_.checksum && spec_.checksum_field == nullptr;
  return (follows ? spec_.checksum->size() : 0) + spec_.trailer.size();
}

std::optional<std::size_t> Envelope::frame_size(Bytes input) const {
  if (!header().matches(input)) return {};
  const std::size_t head = header_size(input);
  std::size_t size = spec_.size;
  if (spec_.length != nullptr) {
    size = spec_.length_from.value_or(head) + spec_.length->raw(input) +
           (spec_.length_to_end ? 0 : footer_size());
  }
  if (head < header().size() || size < head + footer_size() || size > spec_.max_size) return {};
  return size;
}

bool Envelope::has_trailer(Bytes frame) const {
  return as_text(frame).ends_with(as_text(spec_.trailer));
}

std::uint32_t Envelope::compute(Bytes frame) const {
  ByteBuffer blanked;
  if (spec_.checksum_field != nullptr) {
    append(blanked, frame);
    spec_.checksum_field->set_raw(blanked, 0);
    frame = blanked;
  }
  return (*spec_.checksum)(frame.first(frame.size() - footer_size()).subspan(spec_.checksum_from));
}

std::uint32_t Envelope::stored(Bytes frame) const {
  if (spec_.checksum_field != nullptr) {
    return static_cast<std::uint32_t>(spec_.checksum_field->raw(frame));
  }
  const Bytes bytes = frame.last(footer_size()).first(spec_.checksum->size());
  std::uint32_t value = 0;
  for (std::size_t index = 0; index < bytes.size(); ++index) {
    value = value << 8 | bytes[spec_.checksum_big_endian ? index : bytes.size() - 1 - index];
  }
  return value;
}

void Envelope::seal(MutableBytes frame) const {
  if (!spec_.checksum) return;
  std::uint32_t value = compute(frame);
  if (spec_.checksum_field != nullptr) {
    spec_.checksum_field->set_raw(frame, value);
    return;
  }
  const MutableBytes bytes = frame.last(footer_size()).first(spec_.checksum->size());
  for (std::size_t index = 0; index < bytes.size(); ++index, value >>= 8) {
    bytes[spec_.checksum_big_endian ? bytes.size() - 1 - index : index] =
        static_cast<std::uint8_t>(value);
  }
}

bool Envelope::has_checksum(Bytes frame) const {
  return !spec_.checksum || compute(frame) == stored(frame);
}

Bytes Envelope::payload(Bytes frame) const {
  return frame.first(frame.size() - footer_size()).subspan(header_size(frame));
}

void Envelope::dissect(Bytes frame, DecoderOutput& out) const {
  if (!out.wants_frames()) return;
  out.dissect(header(), frame.first(header().size()));
  if (spec_.checksum && spec_.checksum_field == nullptr) {
    out.annotate("checksum", frame.last(footer_size()).first(spec_.checksum->size()),
                 std::int64_t{stored(frame)});
  }
  if (!spec_.trailer.empty()) {
    out.annotate("trailer", frame.last(spec_.trailer.size()), to_hex(spec_.trailer));
  }
}

ByteBuffer Envelope::wrap(std::uint64_t id, Bytes payload) const {
  ByteBuffer head = header().blank();
  if (spec_.id != nullptr) spec_.id->set_raw(head, id);
  return wrap(std::move(head), payload);
}

ByteBuffer Envelope::wrap(ByteBuffer header, Bytes payload) const {
  ByteBuffer frame = std::move(header);
  const std::size_t head = frame.size();
  append(frame, payload);
  frame.resize(frame.size() + footer_size() - spec_.trailer.size());
  append(frame, spec_.trailer);
  if (spec_.header_length != nullptr) spec_.header_length->set_raw(frame, head);
  if (spec_.length != nullptr) {
    spec_.length->set_raw(frame, frame.size() - spec_.length_from.value_or(head) -
                                     (spec_.length_to_end ? 0 : footer_size()));
  }
  if (frame_size(frame) != frame.size()) {
    throw ValueError(fmt::format("{} bytes do not fit a {} frame", payload.size(), spec_.name));
  }
  seal(frame);
  return frame;
}

void Envelope::repair(MutableBytes bytes) const {
  while (!bytes.empty()) {
    const auto size = starts(bytes) ? frame_size(bytes) : std::nullopt;
    const bool whole = size && *size <= bytes.size() && has_trailer(bytes.first(*size));
    if (whole) seal(bytes.first(*size));
    bytes = bytes.subspan(whole ? *size : 1);
  }
}

}  // namespace gnsspipe
