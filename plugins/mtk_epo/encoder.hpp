#pragma once

#include "frame_editor.hpp"
#include "sets.hpp"

namespace mtk_epo {

/// Gathers the sets, and writes them at the end as a file, an upload or host EPO.
class EpoEncoder final : public Encoder {
 public:
  static OptionTable options();
  explicit EpoEncoder(const Setup& setup);

  void encode(const Record& record, Output& out) override;
  void replay(Bytes original, std::span<const Record> records, Output& out) override;
  void rewrite(Bytes original, const Record& record, Output& out) override;
  bool replay_obeys_options() const override { return true; }
  void finish(Output& out) override;

 private:
  void write_sets(Output& out);

  Diagnostics& diagnostics_;
  std::string form_;
  ReferenceTime reference_;
  std::optional<Geodetic> position_;
  EpoSets sets_;
  FrameEditor editor_;
  std::uint64_t broadcasts_{};
};

}  // namespace mtk_epo
