#pragma once

#include "packets.hpp"
#include "sets.hpp"

namespace mtk_epo {

/// Tells the slot of a record with id 0 from the record before it.
class SlotCounter {
 public:
  PlacedRecord place(const EpoRecord& record);

 private:
  Time start_;
  std::size_t next_{};
};

/// For the table of NMEA sentences.
Dissector record_sentence_entry();

class EpoDecoder final : public RecordDecoder {
 public:
  explicit EpoDecoder(const Setup& setup) : now_(setup.reference.at_or_now()) {}

  void decode(const Frame& frame, DecoderOutput& out) override;
  void interrupt(DecoderOutput& /*out*/) override { holes_explained_ = true; }
  void finish(DecoderOutput& out) override;

 private:
  void decode_packet(Bytes packet, DecoderOutput& out);
  void decode_data(const DataPacket& packet, DecoderOutput& out);
  void decode_sentence(Bytes text, DecoderOutput& out);
  void emit(const EpoRecord& record, DecoderOutput& out);

  Time now_;
  EpoSets sets_;
  std::map<Time, Place> last_places_;  ///< Of each set's latest record.
  Place place_;
  SlotCounter counter_;
  SlotCounter counter_before_packet_;
  std::optional<std::uint16_t> last_sequence_;
  bool holes_explained_{};  ///< By damage that was reported, or by host EPO leaving records out.
};

}  // namespace mtk_epo
