#pragma once

#include <gnsspipe/registry.hpp>

#include "core/pipeline/router.hpp"

namespace gnsspipe {

/// Carries one input through its framer and decoder, and reports what is lost on the way.
class Reader final : public DecoderOutput {
 public:
  Reader(std::string name, const Format& format, const Setup& setup, Router& router, Sink& sink);

  void feed(Bytes bytes);
  InputSummary finish();

  void emit(Record& record) override;
  void damage(std::string_view cause) override;
  void damage(const Damage& damage) override;
  void warn(std::string_view message) override;
  void fact(std::string_view label, std::string_view text) override;

 private:
  void add_part(const Layout* layout, std::string_view name, Bytes bytes,
                const Value& value) override;

  void take(const Frame& frame);
  void decode(const Frame& frame);
  void dissect_frame(const Frame& frame);
  void close_damage();
  void collect_gap(const Frame& frame);
  void flush_gap();

  InputSummary summary_;
  Diagnostics& diagnostics_;
  Router& router_;
  Sink& sink_;
  std::unique_ptr<Framer> framer_;
  std::unique_ptr<RecordDecoder> decoder_;
  FrameStream stream_;

  std::optional<Damage> open_damage_;

  // Only for a sink that dissects.
  bool in_frame_{};
  Bytes frame_bytes_;
  std::vector<FramePart> parts_;
  std::vector<Record> records_;
  Frame gap_;  ///< Filler or damage, which a framer may hand over byte by byte.
  ByteBuffer gap_bytes_;
  std::string gap_cause_;
};

}  // namespace gnsspipe
