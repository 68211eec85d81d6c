#include "message_decoder.hpp"

#include <fmt/format.h>

#include <utility>

namespace skytraq {

Option MessageDecoder::phase_option() {
  return {
      .name = "phase",
      .type = OptionType::choice,
      .fallback = "plain",
      .help = "Some firmware's carrier phase falls as the range grows; inverted turns it round.",
      .choices = {"plain", "inverted"}};
}

void MessageDecoder::decode(const Frame& frame, DecoderOutput& out) {
  envelope_.dissect(frame.bytes, out);
  const std::uint64_t id = envelope_.id(frame.bytes);
  const Bytes payload = envelope_.payload(frame.bytes);
  const MessageSpec* known = schemas::skytraq_messages().find_message(id);
  if (known == nullptr) {
    out.emit({Message{.format = "skytraq",
                      .name = fmt::format("0x{:02X}", id),
                      .bytes = {frame.bytes.begin(), frame.bytes.end()}}});
  } else if (known->layout->matches(payload)) {
    out.dissect(*known->layout, payload);
    decode_known(*known->layout, payload, out);
  } else {
    out.damage(fmt::format("message 0x{:02X} is too short", id));
  }
}

void MessageDecoder::decode_known(const Layout& layout, Bytes payload, DecoderOutput& out) {
  if (&layout == &navigation_.layout()) {
    out.emit(navigation_.read(payload, out));
  } else if (&layout == &receiver_state_.layout()) {
    out.emit(receiver_state_.read(payload, out));
  } else if (&layout == &stamp_) {
    pending_ = read_stamp(payload);
  } else if (&layout == &extended_.layout()) {
    emit_epoch(read_stamp(payload.subspan(1)), extended_.read(payload, out), out);
  } else if (&layout == &plain_.layout()) {
    const auto stamp = std::exchange(pending_, std::nullopt);
    if (stamp && stamp->issue == plain_issue_.raw(payload)) {
      emit_epoch(*stamp, plain_.read(payload, out), out);
    } else {
      out.damage("measurements (0xDD) without their time (0xDC)");
    }
  } else {
    Message message{.format = "skytraq", .name = layout.name()};
    layout.read(payload, message.fields);
    out.emit({std::move(message)});
  }
}

MessageDecoder::Stamp MessageDecoder::read_stamp(Bytes bytes) const {
  const std::int64_t week = week_.integer(bytes);
  return {
      issue_.raw(bytes),
      week == 0 ? std::nullopt : Time::from_week(TimeScale::gps, week, time_of_week_.value(bytes)),
      period_.value(bytes)};
}

void MessageDecoder::emit_epoch(const Stamp& stamp, std::vector<Observation> observations,
                                DecoderOutput& out) const {
  if (observations.empty()) return;
  if (!stamp.time) {
    out.warn("measurements from before the receiver knew the time; left out");
    return;
  }
  if (inverted_phase_) invert_phases(observations);
  Record record{Epoch{*stamp.time, std::move(observations)}};
  record.vendor.add("issue", static_cast<std::int64_t>(stamp.issue));
  record.vendor.add("period", stamp.period);
  out.emit(record);
}

}  // namespace skytraq
