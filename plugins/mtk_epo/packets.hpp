#pragma once

// MediaTek's binary packets.

#include "epo_record.hpp"

namespace mtk_epo {

inline constexpr std::size_t records_per_packet = 3;
inline constexpr std::uint16_t final_sequence = 0xFFFF;

const Envelope& envelope();

/// A whole packet. Throws ValueError for an unknown name, or a value that does not fit.
ByteBuffer make_packet(std::string_view name, const Attributes& fields);

/// A packet of type 722 or 723.
struct DataPacket {
  std::uint16_t sequence{};
  Generation generation{};  ///< Told by the size, since one uploader sends the wrong type.
  bool has_right_type{};
  Bytes slots{};

  /// Nothing for another type, or a size that fits neither generation.
  static std::optional<DataPacket> parse(Bytes packet);
  Bytes slot(std::size_t index) const {
    return slots.subspan(index * size_of(generation), size_of(generation));
  }
  bool is_blank(std::size_t index) const;
};

/// Slots beyond the records are blank.
ByteBuffer make_data_packet(Generation generation, std::uint16_t sequence,
                            std::span<const EpoRecord> records);
/// The data packets, straight across sets, and the final one. There must be a record.
std::vector<ByteBuffer> make_upload_packets(std::span<const EpoRecord> records);

/// Any packet but one that carries records. Nothing if it is too short for its type.
std::optional<Message> read_packet(Bytes packet);
ByteBuffer write_packet(const Message& message);

}  // namespace mtk_epo
