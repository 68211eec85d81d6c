#include "core/pipeline/encoder_sink.hpp"

#include <gnsspipe/error.hpp>
#include <gnsspipe/schema.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace gnsspipe {
namespace {

constexpr std::size_t max_records_of_frame = 4096;

class EncoderSink final : public Sink {
 public:
  EncoderSink(Format format, const Setup& setup, Output& out)
      : format_(std::move(format)),
        diagnostics_(setup.diagnostics),
        encoder_(format_.encoder(setup)),
        out_(out) {}

  Detail detail() const override {
    return encoder_->wants_vendor_fields() ? Detail::vendor : Detail::common;
  }

  void write(const Record& record) override {
    const bool is_raw = record.origin && record.origin->format == format_.name;
    if (!is_raw || !record.origin->bytes.empty() || frame_.size() == max_records_of_frame) {
      flush_frame();
    }
    if (is_raw && (!record.origin->bytes.empty() || !frame_.empty())) {
      frame_.push_back(record);
    } else {
      encode(record);
    }
  }

  void finish() override {
    flush_frame();
    encoder_->finish(out_);
    if (out_.size() == 0) throw Error(fmt::format("nothing in the input fits '{}'", format_.name));
  }

 private:
  void encode(const Record& record) {
    if (!format_.encodes.contains(record.kind())) {
      diagnostics_.warn(
          fmt::format("'{}' cannot encode an edited {}; left out. Edit its raw fields "
                      "instead",
                      format_.name, to_string(record.kind())));
      return;
    }
    try {
      encoder_->encode(record, out_);
    } catch (const ValueError& error) {
      diagnostics_.warn(fmt::format("{}; left the {} out", error.what(), to_string(record.kind())));
    }
  }

  /// The records of one frame of a raw dump are replayed together, or encoded anew together.
  void flush_frame() {
    if (frame_.empty()) return;
    const Origin& origin = *frame_.front().origin;
    const ByteBuffer bytes = with_raw_fields(origin);
    const bool patched = bytes != origin.bytes;
    if (std::any_of(frame_.begin(), frame_.end(), [](auto& r) { return r.origin->edited; })) {
      if (patched) diagnostics_.warn("both values and raw fields were edited; the values count");
      for (const Record& record : frame_) encode(record);
    } else {
      encoder_->replay(bytes, patched ? std::span<const Record>() : frame_, out_);
    }
    frame_.clear();
  }

  ByteBuffer with_raw_fields(const Origin& origin) const {
    ByteBuffer bytes = origin.bytes;
    for (const Origin::RawField& raw : origin.fields) {
      const Layout* layout = find_layout(raw.layout);
      const Field* field = layout != nullptr ? layout->find(raw.name) : nullptr;
      const bool fits = field != nullptr && raw.offset <= bytes.size() &&
                        layout->size() <= bytes.size() - raw.offset &&
                        (field->bits() >= 64 || raw.bits >> field->bits() == 0);
      if (!fits) {
        diagnostics_.warn(fmt::format("{} has no field '{}' that holds {}; left as it was",
                                      raw.layout, raw.name, raw.bits));
      } else if (field->raw(Bytes(origin.bytes).subspan(raw.offset)) != raw.bits) {
        field->set_raw(MutableBytes(bytes).subspan(raw.offset), raw.bits);
      }
    }
    if (bytes != origin.bytes && format_.repair) format_.repair(bytes);
    return bytes;
  }

  const Layout* find_layout(std::string_view name) const {
    for (const auto& schema : format_.schemas) {
      if (const Layout* layout = schema().find_layout(name)) return layout;
    }
    return nullptr;
  }

  Format format_;
  Diagnostics& diagnostics_;
  std::unique_ptr<Encoder> encoder_;
  Output& out_;
  std::vector<Record> frame_;
};

}  // namespace

SinkType sink_for_encoder(const Format& format) {
  return {
      .name = format.name,
      .summary = format.summary,
      .extensions = format.extensions,
      .kinds = format.encodes,
      .options = format.encoder_options,
      .make = [format](const Setup& setup,
                       Output& out) { return std::make_unique<EncoderSink>(format, setup, out); },
      .is_encoder = true};
}

}  // namespace gnsspipe
