#pragma once

#include "commands.hpp"
#include "selection.hpp"

namespace st_agnss {

/// Writes the sentences that assist a Teseo, in the order in which to send them.
class ScriptEncoder final : public Encoder {
 public:
  static OptionTable options();
  explicit ScriptEncoder(const Setup& setup);

  void encode(const Record& record, Output& out) override;
  void rewrite(Bytes original, const Record& record, Output& out) override;
  void finish(Output& out) override;

 private:
  /// Empty for a record that is not ours to write.
  std::string sentence_for(const Record& record) const;

  Diagnostics& diagnostics_;
  std::optional<Time> at_;
  std::optional<RoughPosition> position_;
  bool writes_all_;
  Selection selection_;
};

}  // namespace st_agnss
