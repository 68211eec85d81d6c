#pragma once

#include "translation.hpp"

namespace mtk_epo {

/// Writes the edited records of a raw dump back in the form that their frame had.
class FrameEditor {
 public:
  void rewrite(Bytes original, const Record& record, Output& out);
  /// Ends a data packet, whose records come one by one.
  void flush(Output& out);

 private:
  void replace_slot(const Record& record);

  ByteBuffer packet_;
  std::size_t next_slot_{};
};

}  // namespace mtk_epo
