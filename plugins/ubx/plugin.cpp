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

std::vector<Dissector> own_entries(std::vector<Dissector> entries) {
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
  // The schema gives the framing, and the messages that are no part of a fix.
  const Format plain = make_format(schemas::ubx());
  Format format = plain;
  format.main_kind = Kind::fix;
  format.tables.front().entries = [listed = plain.tables.front().entries] {
    return own_entries(listed());
  };
  format.encoder = [messages = plain.encoder](const Setup& setup) {
    return std::make_unique<FixEncoder>(setup, messages(setup));
  };
  format.encodes = {Kind::fix, Kind::message};
  format.tolerances = [messages = plain.tolerances](const Record& record,
                                                    const Encoding& encoding) {
    const auto* fix = record.as<Fix>();
    return fix != nullptr ? fix_tolerances(*fix) : messages(record, encoding);
  };
  registry.add_format(std::move(format));
}
