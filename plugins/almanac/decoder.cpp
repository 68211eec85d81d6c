#include "decoder.hpp"

#include <fmt/format.h>

#include "framer.hpp"
#include "galileo_xml.hpp"
#include "yuma.hpp"

namespace almanac {
namespace {

/// Notes whether anything is emitted.
class Witness final : public DecoderOutput {
 public:
  Witness() : DecoderOutput(Detail::common) {}

  void emit(Record& /*record*/) override { has_record = true; }
  void damage(std::string_view /*cause*/) override {}
  void damage(const Damage& /*damage*/) override {}
  void warn(std::string_view /*message*/) override {}
  void fact(std::string_view /*label*/, std::string_view /*text*/) override {}

  bool has_record{};

 private:
  void add_part(const Layout* /*layout*/, std::string_view /*name*/, Bytes /*bytes*/,
                const Value& /*value*/) override {}
};

}  // namespace

/// Two of the forms have no mark to go by, but nothing else decodes to a plausible orbit.
int probe_almanac(Bytes head) {
  AlmanacFramer framer;
  AlmanacDecoder decoder({}, System::gps);
  Witness witness;
  FrameStream stream(framer);
  const auto take = [&](const Frame& frame) {
    if (frame.result == Scan::Result::frame) decoder.decode(frame, witness);
  };
  stream.feed(head.first(std::min<std::size_t>(head.size(), 8192)), take);
  stream.finish(take);
  return witness.has_record ? score::certain : score::none;
}

AlmanacDecoder::AlmanacDecoder(const Setup& setup)
    : AlmanacDecoder(setup.reference, yuma_system(setup.options)) {}

AlmanacDecoder::AlmanacDecoder(const ReferenceTime& reference, System yuma_system)
    : reference_(reference), yuma_system_(yuma_system), number_lines_(reference) {}

void AlmanacDecoder::decode(const Frame& frame, DecoderOutput& out) {
  if (frame.type == plain_line) return number_lines_.read(frame, out);
  number_lines_.close(out);
  const std::string_view text = as_text(frame.bytes);
  try {
    if (frame.type == yuma_entry) decode_yuma(text, yuma_system_, reference_, out);
    if (frame.type == xml_entry) decode_galileo(text, issue_date(out), out);
    if (frame.type == xml_issue_date) {
      issued_.reset();
      issued_ = decode_issue_date(text, out);
    }
  } catch (const ValueError& error) {
    out.damage(fmt::format("{}; skipped the entry", error.what()));
  }
}

Time AlmanacDecoder::issue_date(DecoderOutput& out) {
  if (!issued_) {
    issued_ = reference_.at_or_now();
    if (!reference_.at)
      out.warn("without an issueDate the almanac is taken to be current; else give --at");
  }
  return *issued_;
}

}  // namespace almanac
