#include "decoder.hpp"

#include <fmt/format.h>

#include "corrections.hpp"
#include "ephemeris_fields.hpp"

namespace novatel {
namespace {

/// RANGECMP3 and RANGECMP5, in ASCII or in binary.
bool is_unread_range_log(std::string_view name) {
  return name == "RANGECMP3" || name == "RANGECMP5" || name == "id 1734" || name == "id 2537";
}

void dissect_body(const Log& log, DecoderOutput& out) {
  if (!out.wants_frames()) return;
  out.dissect(log.type->layout, log.body);
  if (log.type->content == Content::subframes) {
    // A copy, so that a raw dump has one way to edit these bits.
    const Bytes subframes = subframes_of(*log.type, log.body);
    out.dissect(subframes_layout(), ByteBuffer(subframes.begin(), subframes.end()));
  }
}

}  // namespace

void LogDecoder::decode(const Frame& frame, DecoderOutput& out) {
  Log log;
  try {
    log = open_log(frame.bytes, buffer_);
  } catch (const ValueError& error) {
    out.damage(Damage{frame.place, error.what(), frame.bytes.size()});
    return;
  }
  dissect_frame(frame.bytes, log, out);
  if (log.type != nullptr && decode_known(log, out)) return;
  if (is_unread_range_log(log.name))
    out.warn(log.name + " holds ranges in a form that is not read");
  Record record{Message{.format = "novatel",
                        .name = log.name,
                        .time = log.header.time(),
                        .bytes = {frame.bytes.begin(), frame.bytes.end()}}};
  emit(log, record, out);
  if (log.type != nullptr) decode_extras(log, out);
}

bool LogDecoder::decode_known(const Log& log, DecoderOutput& out) {
  const Content content = log.type->content;
  if (content == Content::ranges || content == Content::packed_ranges || log.type->has_blocks()) {
    const EpochReader::Outcome outcome = epochs_.read(log, out);
    if (outcome == EpochReader::Outcome::epoch) emit(log, epochs_.record(), out);
    return outcome != EpochReader::Outcome::no_epoch;
  }
  dissect_body(log, out);
  if (content == Content::position || content == Content::velocity) {
    // The second antenna's position is no point of the first one's track.
    if (log.header.is_second_antenna()) return false;
    fixes_.read(log, out);
    return true;
  }
  return holds_ephemeris(*log.type) && decode_ephemerides(log, {}, out);
}

/// `follows` tells the encoder that the log before, of that name, holds the ephemeris already.
bool LogDecoder::decode_ephemerides(const Log& log, std::string_view follows, DecoderOutput& out) {
  std::vector<Ephemeris> ephemerides;
  try {
    ephemerides = read_ephemerides(log, reference_);
  } catch (const ValueError& error) {
    out.warn(fmt::format("{} gives no ephemeris: {}", log.name, error.what()));
    return false;
  }
  for (const Ephemeris& ephemeris : ephemerides) {
    Record record{ephemeris};
    if (out.wants_vendor_fields()) {
      log.save(record.vendor);
      record.vendor.add("body", to_hex(log.body));
      if (!follows.empty()) record.vendor.add("follows", std::string(follows));
    }
    emit(log, record, out);
    follows = log.name;
  }
  return true;
}

void LogDecoder::decode_extras(const Log& log, DecoderOutput& out) {
  if (log.type->content == Content::corrections) {
    for (Message& message : read_corrections(log, reference_)) out.emit({std::move(message)});
  }
  if (log.type->content != Content::one_subframe) return;
  if (const auto body = subframes_.add(log)) {
    const LogType& type = log_type("QZSSRAWEPHEM");
    decode_ephemerides({&type, std::string(type.name), log.is_text, log.header, *body}, log.name,
                       out);
  }
}

void LogDecoder::emit(const Log& log, Record& record, DecoderOutput& out) {
  fixes_.release(log.header, out);
  out.emit(record);
}

void LogDecoder::finish(DecoderOutput& out) {
  fixes_.release(out);
  epochs_.finish(out);
}

}  // namespace novatel
