#include "packets.hpp"

#include <algorithm>

namespace mtk_epo {
namespace {

const MessageSpec& data_message(Generation generation) {
  return schemas::mtk_epo_packets().message(generation == Generation::legacy ? "legacy_epo_data"
                                                                             : "epo_data");
}

const Field& sequence_field() {
  static const Field& field = (*data_message(Generation::epo2).layout)["sequence"];
  return field;
}

bool is_data_type(std::uint64_t type) {
  return type == data_message(Generation::legacy).id || type == data_message(Generation::epo2).id;
}

}  // namespace

const Envelope& envelope() {
  static const Envelope& packet = schemas::mtk_epo_packets().envelope("packet");
  return packet;
}

ByteBuffer make_packet(std::string_view name, const Attributes& fields) {
  const MessageSpec& message = schemas::mtk_epo_packets().message(name);
  return envelope().wrap(message.id, message.layout->write(fields));
}

std::optional<DataPacket> DataPacket::parse(Bytes packet) {
  const std::uint64_t type = envelope().id(packet);
  const Bytes payload = envelope().payload(packet);
  const std::size_t head = data_message(Generation::epo2).layout->size();
  if (!is_data_type(type) || payload.size() < head) return {};
  const Bytes slots = payload.subspan(head);
  const auto generation = generation_of_size(slots.size() / records_per_packet);
  if (!generation || slots.size() % records_per_packet != 0) return {};
  return DataPacket{static_cast<std::uint16_t>(sequence_field().raw(payload)), *generation,
                    type == data_message(*generation).id, slots};
}

bool DataPacket::is_blank(std::size_t index) const {
  return as_text(slot(index)).find_first_not_of('\0') == std::string_view::npos;
}

ByteBuffer make_data_packet(Generation generation, std::uint16_t sequence,
                            std::span<const EpoRecord> records) {
  const MessageSpec& message = data_message(generation);
  ByteBuffer payload = message.layout->blank();
  sequence_field().set_raw(payload, sequence);
  for (const EpoRecord& record : records) append(payload, record.bytes());
  payload.resize(message.layout->size() + records_per_packet * size_of(generation));
  return envelope().wrap(message.id, payload);
}

std::vector<ByteBuffer> make_upload_packets(std::span<const EpoRecord> records) {
  const Generation generation = records.front().generation();
  std::vector<ByteBuffer> packets;
  while (!records.empty()) {
    const std::size_t count = std::min(records.size(), records_per_packet);
    packets.push_back(make_data_packet(generation, static_cast<std::uint16_t>(packets.size()),
                                       records.first(count)));
    records = records.subspan(count);
  }
  packets.push_back(make_data_packet(generation, final_sequence, {}));
  return packets;
}

std::optional<Message> read_packet(Bytes packet) {
  const std::uint64_t type = envelope().id(packet);
  const MessageSpec* known = schemas::mtk_epo_packets().find_message(type);
  Message message{.format = std::string(format_name)};
  if (known != nullptr && !is_data_type(type)) {
    if (!known->layout->matches(envelope().payload(packet))) return {};
    message.name = known->layout->name();
    known->layout->read(envelope().payload(packet), message.fields);
    return message;
  }
  if (known != nullptr && !DataPacket::parse(packet)) return {};
  message.name = known != nullptr ? "epo_end" : "packet_" + std::to_string(type);
  append(message.bytes, packet);
  return message;
}

ByteBuffer write_packet(const Message& message) {
  if (message.bytes.empty()) return make_packet(message.name, message.fields);
  ByteBuffer packet = message.bytes;
  envelope().repair(packet);
  return packet;
}

}  // namespace mtk_epo
