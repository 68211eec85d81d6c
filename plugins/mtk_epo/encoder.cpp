#include "encoder.hpp"

#include <gnsspipe/orbit.hpp>

#include "host_epo.hpp"
#include "packets.hpp"

namespace mtk_epo {

OptionTable EpoEncoder::options() {
  return {{.name = "format",
           .type = OptionType::choice,
           .fallback = "file",
           .help = "An EPO file, the packets of an upload, or the sentences of host EPO for --at.",
           .choices = {"file", "packets", "host"}},
          position_option()};
}

EpoEncoder::EpoEncoder(const Setup& setup)
    : diagnostics_(setup.diagnostics),
      form_(setup.options.text("format").value_or("file")),
      reference_(setup.reference),
      position_(read_position(setup.options)) {
  if (position_ && form_ != "host") throw UsageError("a position is sent only with -O format=host");
}

void EpoEncoder::encode(const Record& record, Output& /*out*/) {
  const auto* ephemeris = record.as<Ephemeris>();
  if (ephemeris != nullptr && !holds_from_toe(*ephemeris)) {
    ++broadcasts_;
  } else {
    sets_.add(record);
  }
}

void EpoEncoder::rewrite(Bytes original, const Record& record, Output& out) {
  if (form_ == "file") {
    editor_.rewrite(original, record, out);
  } else {
    encode(record, out);
  }
}

void EpoEncoder::replay(Bytes original, std::span<const Record> records, Output& out) {
  if (form_ == "file") {
    editor_.flush(out);
    out << original;
    return;
  }
  for (const Record& record : records) sets_.add(record);
}

void EpoEncoder::finish(Output& out) {
  editor_.flush(out);
  if (broadcasts_ != 0) {
    diagnostics_.warn("left out " + count_text(broadcasts_, "broadcast orbit") +
                      ": EPO holds 6-hour predictions, which cannot be made from them");
  }
  if (sets_.empty()) {
    if (out.size() == 0) throw Error("the input holds no EPO records");
  } else if (form_ == "host") {
    const Time time = reference_.at_or_now();
    for (const std::string& sentence : make_host_sentences(sets_, time, position_)) out << sentence;
  } else {
    write_sets(out);
  }
}

void EpoEncoder::write_sets(Output& out) {
  sets_.prune(reference_.at, diagnostics_);
  if (sets_.unbroken_count() < sets_.size()) {
    diagnostics_.warn("the sets do not follow each other at 6 hours, as a receiver expects");
  }
  const std::vector<EpoRecord> records = sets_.whole_records(diagnostics_);
  if (form_ == "packets") {
    for (const ByteBuffer& packet : make_upload_packets(records)) out << packet;
  } else {
    for (const EpoRecord& record : records) out << record.bytes();
  }
}

}  // namespace mtk_epo
