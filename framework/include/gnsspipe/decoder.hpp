#pragma once

#include <gnsspipe/framer.hpp>
#include <gnsspipe/record.hpp>

namespace gnsspipe {

class Layout;

/// How much a sink wants to know. Each level includes those before it.
enum class Detail {
  common,  ///< The fields that all formats share.
  vendor,  ///< Vendor fields too.
  frames,  ///< Every byte of the input, dissected.
};

/// Where a RecordDecoder puts what it finds.
class DecoderOutput {
 public:
  virtual ~DecoderOutput() = default;

  /// Keeps no reference, so a decoder can reuse one Record and its memory. It may fill in
  /// derived values, so set every field anew.
  virtual void emit(Record& record) = 0;
  void emit(Record&& record) { emit(record); }

  /// Something in the current frame is lost.
  virtual void damage(std::string_view cause) = 0;
  /// For a decoder that joins frames, and so knows the place better.
  virtual void damage(const Damage& damage) = 0;
  /// Something is left out or doubtful, though the frame is sound.
  virtual void warn(std::string_view message) = 0;
  /// A line about the input as a whole, for summaries.
  virtual void fact(std::string_view label, std::string_view text) = 0;

  /// If not, vendor fields need not be filled in.
  bool wants_vendor_fields() const { return detail_ >= Detail::vendor; }
  /// If so, emit a frame's records while decoding that frame: neither hold back nor merge.
  bool wants_frames() const { return detail_ >= Detail::frames; }

  /// Shows `bytes` field by field, if the sink wants that. They should be a part of the frame,
  /// but may be derived from it, as when hex digits or a mask have been undone.
  void dissect(const Layout& layout, Bytes bytes) {
    if (wants_frames()) add_part(&layout, {}, bytes, {});
  }
  /// The same for one field that no layout describes.
  void annotate(std::string_view name, Bytes bytes, const Value& value) {
    if (wants_frames()) add_part(nullptr, name, bytes, value);
  }

 protected:
  explicit DecoderOutput(Detail detail) : detail_(detail) {}

 private:
  virtual void add_part(const Layout* layout, std::string_view name, Bytes bytes,
                        const Value& value) = 0;
  Detail detail_;
};

/// Turns frames into records, and owns the state between frames.
class RecordDecoder {
 public:
  virtual ~RecordDecoder() = default;

  virtual void decode(const Frame& frame, DecoderOutput& out) = 0;
  /// Bytes were lost before the next frame, so whatever rests on them must go.
  virtual void interrupt(DecoderOutput& /*out*/) {}
  /// The input has ended: emit what was held back.
  virtual void finish(DecoderOutput& /*out*/) {}
};

}  // namespace gnsspipe
