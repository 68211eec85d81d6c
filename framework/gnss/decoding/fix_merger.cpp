#include <gnsspipe/fix_merger.hpp>

namespace gnsspipe {

Record& FixMerger::add_part(std::uint64_t instant, std::size_t part, DecoderOutput& out) {
  if (instant != instant_ || has(part)) emit(out);
  if (parts_.none()) record_ = {Fix{.valid = false}};
  instant_ = instant;
  parts_.set(part);
  out.keep_frame(frames_);
  return record_;
}

void FixMerger::emit(DecoderOutput& out) {
  if (parts_.none()) return;
  parts_.reset();
  out.emit_joined(record_, frames_);
  frames_.clear();
}

}  // namespace gnsspipe
