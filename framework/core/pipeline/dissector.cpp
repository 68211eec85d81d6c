#include <gnsspipe/dissector.hpp>
#include <gnsspipe/error.hpp>

#include <fmt/format.h>

namespace gnsspipe {

std::uint64_t Dissector::id() const {
  if (const auto* number = std::get_if<std::int64_t>(&key))
    return static_cast<std::uint64_t>(*number);
  throw ValueError(fmt::format("'{}' is no id in table {}", describe_key(key), table));
}

bool Dissector::has_made(const Record& record, std::string_view format) const {
  if (const auto* message = record.as<Message>())
    return message->format == format && message->name == name && message->bytes.empty();
  return record.vendor.text(message_name_field) == name;
}

const Dissector* find_encoder(std::span<const Dissector> entries, const Record& record,
                              std::string_view format) {
  for (const Dissector& entry : entries) {
    if (entry.encode && entry.has_made(record, format)) return &entry;
  }
  return nullptr;
}

std::string describe_key(const DissectorKey& key) {
  const auto* number = std::get_if<std::int64_t>(&key);
  return number != nullptr ? fmt::format("{0} (0x{0:02X})", *number) : std::get<std::string>(key);
}

}  // namespace gnsspipe
