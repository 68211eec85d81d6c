#include <gnsspipe/plugin.hpp>
#include <gnsspipe/schema_format.hpp>

#include "schemas.hpp"

namespace rtcm3 {
namespace {

using namespace gnsspipe;

constexpr std::string_view message_table = "rtcm3.message";

class Decoder final : public RecordDecoder {
 public:
  void decode(const Frame& frame, DecoderOutput& out) override {
    envelope_.dissect(frame.bytes, out);
    const Bytes payload = envelope_.payload(frame.bytes);
    // Casters send an empty frame to keep a connection alive.
    std::string name = "empty";
    if (start_.matches(payload)) {
      const std::int64_t number = number_.integer(payload);
      if (out.hand_off(message_table, number, {.bytes = payload})) return;
      out.dissect(start_, payload.first(start_.size()));
      name = std::to_string(number);
    }
    out.emit({Message{
        .format = "rtcm3", .name = name, .bytes = {frame.bytes.begin(), frame.bytes.end()}}});
  }

 private:
  const Envelope& envelope_ = schemas::rtcm3().envelope("rtcm3");
  const Layout& start_ = schemas::rtcm3().layout("payload_start");
  const Field& number_ = start_["number"];
};

}  // namespace
}  // namespace rtcm3

void register_rtcm3(gnsspipe::Registry& registry) {
  gnsspipe::Format format = gnsspipe::make_format(schemas::rtcm3());
  format.is_relayed = true;
  format.decoder = gnsspipe::make<rtcm3::Decoder>;
  format.tables = {{.name = std::string(rtcm3::message_table),
                    .summary = "Payloads, by the number in their first 12 bits"}};
  registry.add_format(std::move(format));
}
