#include "decoder.hpp"

#include <fmt/format.h>

#include "facts.hpp"
#include "framer.hpp"
#include "sentences.hpp"

namespace mtk_epo {
namespace {

constexpr std::string_view unsound_sentence = "$PMTK721 holds no sound EPO record";

void dissect_stored(const EpoRecord& record, Bytes stored, DecoderOutput& out) {
  out.dissect(record.generation() == Generation::legacy ? layouts().legacy : layouts().stored,
              stored);
}

/// Gives the orbits of host EPO in any NMEA stream.
class RecordEntry final : public PayloadDecoder {
 public:
  bool decode(const Payload& payload, DecoderOutput& out) override {
    const auto record = read_record_sentence(split_sentence(as_text(payload.bytes)));
    if (record) {
      out.emit(to_record(counter_.place(*record), out.wants_vendor_fields()));
    } else {
      out.damage(unsound_sentence);
    }
    return true;
  }

 private:
  SlotCounter counter_;
};

void annotate_fields(std::string_view text, const Sentence& sentence, const Message& message,
                     DecoderOutput& out) {
  // The message has a named value for each field that is not empty, until the rest comes as one.
  const Attribute* named = message.fields.begin();
  annotate_sentence(text, out, [&](std::size_t index) {
    const bool has_name =
        !sentence[index].empty() && named != message.fields.end() && named->name != "more";
    return has_name ? std::string_view(named++->name) : std::string_view();
  });
}

}  // namespace

Dissector record_sentence_entry() {
  return {.table = std::string(sentence_table),
          .key = std::string(record_address),
          .decoder = make<RecordEntry>};
}

PlacedRecord SlotCounter::place(const EpoRecord& record) {
  if (record.start() != start_) next_ = 0;
  start_ = record.start();
  auto slot = record.slot();
  if (record.id() == 0 && next_ < all_slots) slot = next_;
  next_ = slot ? *slot + 1 : all_slots;
  return {record, slot};
}

void EpoDecoder::decode(const Frame& frame, DecoderOutput& out) {
  place_ = frame.place;
  if (frame.type == packet_frame) {
    decode_packet(frame.bytes, out);
  } else if (frame.type == sentence_frame) {
    decode_sentence(frame.bytes, out);
  } else if (const auto record =
                 EpoRecord::read(static_cast<Generation>(frame.type), frame.bytes)) {
    dissect_stored(*record, frame.bytes, out);
    emit(*record, out);
  }
}

void EpoDecoder::decode_packet(Bytes packet, DecoderOutput& out) {
  envelope().dissect(packet, out);
  const std::uint64_t type = envelope().id(packet);
  auto message = read_packet(packet);
  if (!message) {
    out.damage(fmt::format("packet {} cannot have {} bytes", type, packet.size()));
    return;
  }
  if (const MessageSpec* known = schemas::mtk_epo_packets().find_message(type)) {
    out.dissect(*known->layout, envelope().payload(packet).first(known->layout->size()));
  }
  if (const auto data = DataPacket::parse(packet); data && data->sequence != final_sequence) {
    decode_data(*data, out);
  } else {
    out.emit({std::move(*message)});
  }
}

void EpoDecoder::decode_data(const DataPacket& packet, DecoderOutput& out) {
  if (packet.sequence == 0) {
    counter_ = {};
    if (!packet.has_right_type) {
      out.warn(
          "the packet type does not fit the size of the records, so a receiver may misread them");
    }
  } else if (packet.sequence == last_sequence_) {
    counter_ = counter_before_packet_;
  }
  counter_before_packet_ = counter_;
  last_sequence_ = packet.sequence;

  for (std::size_t index = 0; index < records_per_packet; ++index) {
    if (packet.is_blank(index)) continue;
    if (const auto record = EpoRecord::read(packet.generation, packet.slot(index))) {
      dissect_stored(*record, packet.slot(index), out);
      emit(*record, out);
    } else {
      out.damage(fmt::format("record {} of the packet is corrupt", index + 1));
      holes_explained_ = true;
    }
  }
}

void EpoDecoder::decode_sentence(Bytes text, DecoderOutput& out) {
  const Sentence sentence = split_sentence(as_text(text));
  Message message = read_sentence(sentence);
  if (out.wants_frames()) annotate_fields(as_text(text), sentence, message, out);
  if (sentence.address == record_address) {
    holes_explained_ = true;
    if (const auto record = read_record_sentence(sentence)) {
      emit(*record, out);
    } else {
      out.damage(unsound_sentence);
    }
    return;
  }
  if (sentence.address == "PMTK707") {
    const EpoStatus status = EpoStatus::read(message);
    out.fact("receiver has", status.describe(now_));
    if (!status.is_consistent()) out.warn("the receiver reports " + status.describe(now_));
  }
  out.emit({std::move(message)});
}

void EpoDecoder::emit(const EpoRecord& record, DecoderOutput& out) {
  using Content = EpoRecord::Content;
  const PlacedRecord placed = counter_.place(record);
  if (out.wants_frames() && record.generation() == Generation::epo2 && record.is_self_evident()) {
    out.dissect(layouts().unmasked, record.unmasked());
  }
  if (record.content() == Content::unknown) {
    out.warn(fmt::format("the record with id {} holds no orbit of a known layout; kept its bytes",
                         record.id()));
  }
  if (!sets_.objection(placed)) {
    sets_.add(placed);
    last_places_[record.start()] = place_;
  }
  out.emit(to_record(placed, out.wants_vendor_fields()));
}

void EpoDecoder::finish(DecoderOutput& out) {
  if (sets_.empty()) return;
  for (const auto& [start, set] : sets_.all()) {
    if (holes_explained_ || set.count() == sets_.width()) continue;
    out.damage(
        {last_places_[start], fmt::format("the set of {} is cut short, with {} of its {} records",
                                          to_gps_text(start), set.count(), sets_.width())});
  }
  report_facts(std::move(sets_), now_, out);
}

}  // namespace mtk_epo
