#include <gnsspipe/fix_merger.hpp>

namespace gnsspipe {

Record& FixMerger::add_part(std::uint64_t instant, std::size_t part, DecoderOutput& out) {
  if (instant != instant_ || has(part)) emit(out);
  if (parts_.none()) {
    fix_.record.data = Fix{.valid = false};
    fix_.record.vendor.clear();
    fix_.record.origin.reset();
  }
  instant_ = instant;
  parts_.set(part);
  out.keep_frame(fix_.frames);
  return fix_.record;
}

void FixMerger::emit(DecoderOutput& out) {
  if (parts_.none()) return;
  parts_.reset();
  fix_.emit(out);
  fix_.frames.clear();
}

std::optional<HeldRecord> FixMerger::take() {
  if (parts_.none()) return {};
  parts_.reset();
  return std::exchange(fix_, {});
}

}  // namespace gnsspipe
