#include <gnsspipe/schema_format.hpp>

#include "encoder.hpp"
#include "navigation.hpp"

namespace ubx {
namespace {

/// Says why a log of raw data gives no RINEX. Its messages pass as bytes.
class UnreadRawData final : public PayloadDecoder {
 public:
  bool decode(const Payload& /*payload*/, DecoderOutput& /*out*/) override {
    ++count_;
    return false;
  }
  void finish(DecoderOutput& out) override {
    out.fact("not decoded",
             std::to_string(count_) + " UBX messages with raw measurements or navigation bits");
  }

 private:
  std::uint64_t count_{};
};

std::vector<Dissector> own_entries() {
  std::vector<Dissector> entries = declared_messages();
  for (Dissector& entry : entries) {
    if (NavigationDecoder::reads(entry.name))
      entry = {.key = entry.key,
               .name = entry.name,
               .decoder = make<NavigationDecoder>,
               .group = "ubx fix"};
  }
  for (const auto& [id, name] : {std::pair{0x0210, "rxm_raw"},
                                 {0x0211, "rxm_sfrb"},
                                 {0x0213, "rxm_sfrbx"},
                                 {0x0215, "rxm_rawx"}}) {
    entries.push_back({.key = id,
                       .name = std::string(name) + " (only counted)",
                       .decoder = make<UnreadRawData>,
                       .group = "ubx raw data"});
  }
  return entries;
}

}  // namespace
}  // namespace ubx

void register_ubx(gnsspipe::Registry& registry) {
  using namespace ubx;
  // The schema gives the probe, the framer, and a decoder that hands each payload to the table.
  Format format = make_format(schemas::ubx());
  format.main_kind = Kind::fix;
  format.tables.front().entries = own_entries;
  format.schemas.emplace_back(schemas::ubx_messages);
  format.encoder = make<MessageEncoder>;
  format.encodes = {Kind::fix, Kind::message};
  format.tolerances = tolerances_for;
  registry.add_format(std::move(format));
}
