#include "sentence_decoder.hpp"

#include <fmt/format.h>

#include "added_sentences.hpp"
#include "fix_decoder.hpp"

namespace nmea {

SentenceDecoder::SentenceDecoder(const Setup& setup) {
  for (const Dissector& entry : setup.registry.dissectors()) {
    if (entry.table == sentence_table && entry.layout) layouts_.emplace(entry.key, &entry.layout());
  }
}

void SentenceDecoder::decode(const Frame& frame, DecoderOutput& out) {
  const std::string_view text = as_text(frame.bytes);
  const std::string_view address = address_of(text);
  if (out.wants_frames()) {
    const Form* form = find_form(address);
    annotate_sentence(text, out, [&](std::size_t index) {
      return form != nullptr ? form->field_name(index) : std::string_view();
    });
  }
  const DissectorKey key{std::string(address.substr(talker_of(address).size()))};
  const auto layout = layouts_.find(key);
  const bool is_decoded =
      layout != layouts_.end()
          ? hand_off_packed(text, key, *layout->second, out)
          : out.hand_off(sentence_table, key, {.bytes = frame.bytes, .details = &frame});
  if (!is_decoded) emit_message(text, out);
}

bool SentenceDecoder::hand_off_packed(std::string_view text, const DissectorKey& key,
                                      const Layout& layout, DecoderOutput& out) {
  const Sentence sentence = split_sentence(text);
  PackedSentence packed;
  try {
    packed = pack_sentence(sentence, layout);
  } catch (const ValueError& error) {
    out.warn(fmt::format("${}: {}; kept as text", sentence.address, error.what()));
    return false;
  }
  Attributes header;
  if (const std::string_view talker = talker_of(sentence.address); !talker.empty())
    header.add(talker_field, std::string(talker));
  return out.hand_off(sentence_table, key,
                      {.bytes = packed.bytes, .header = &header, .absent = packed.absent});
}

void SentenceDecoder::emit_message(std::string_view text, DecoderOutput& out) {
  auto& message = std::get<Message>(message_.data);
  const std::string_view body = text.substr(1, text.find('*') - 1);
  message.name = address_of(text);
  message.fields.clear();
  if (out.wants_vendor_fields() && body.size() > message.name.size()) {
    message.fields.add("data", std::string(body.substr(message.name.size() + 1)));
  }
  out.emit(message_);
}

DissectorTable make_sentence_table() {
  return {
      .name = std::string(sentence_table),
      .summary = "Sentences, by their type without the talker, or by a vendor's whole address",
      .entries = [] {
        std::vector<Dissector> entries;
        entries.reserve(forms.size());
        for (const Form& form : forms) {
          entries.push_back(
              {.key = std::string(form.name), .decoder = make<FixDecoder>, .group = "nmea fix"});
        }
        return entries;
      }};
}

int probe_sentences(Bytes head) {
  std::size_t known = 0;
  std::size_t others = 0;
  std::size_t sentence_bytes = 0;
  const auto count = [&](const Frame& frame) {
    if (frame.result != Scan::Result::frame) return;
    const std::string_view text = as_text(frame.bytes);
    const std::string_view address = address_of(text);
    const bool is_checked = text.find('*') != std::string_view::npos;
    if (const Form* form = find_form(address)) {
      known += is_checked || split_sentence(text).fields.size() >= form->least_fields ? 1U : 0U;
    } else if (is_checked && (address[0] == 'P' || (address.size() == 5 && address[0] == 'G'))) {
      ++others;
    }
    sentence_bytes += text.size();
  };
  SentenceFramer framer;
  FrameStream stream(framer);
  stream.feed(head, count);
  stream.finish(count);

  // It yields to every format that has sentences among its own frames.
  const bool is_mostly_sentences = sentence_bytes > head.size() / 2;
  if (is_mostly_sentences) return known != 0 ? 70 : others != 0 ? 40 : score::none;
  // A manual or a program may quote a few.
  return known >= 5 || (known != 0 && sentence_bytes > head.size() / 10) ? 40 : score::none;
}

}  // namespace nmea
