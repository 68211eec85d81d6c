#pragma once

#include <gnsspipe/framer.hpp>

namespace jsonl {

using namespace gnsspipe;

/// Frames JSON objects by their braces rather than by lines, so that jq's default output and a
/// plain array are read too. After damage it resumes at a line that starts with a brace.
class ObjectFramer final : public Framer {
 public:
  static constexpr int max_depth = 32;

  Scan scan(Bytes input, bool at_end) override;

 private:
  /// How far into an object that is not yet whole the scan has come.
  struct Progress {
    std::size_t size{};
    int depth{};
    bool in_string{};
    bool escaped{};
  };

  Scan scan_object(std::string_view text, bool at_end);

  Progress progress_;
  bool in_comment_{};
  bool lost_{};  ///< The lines of a broken object are one loss, not many.
  bool at_line_start_ = true;
};

}  // namespace jsonl
