#include "device/action_files.hpp"

#include "decoder.hpp"
#include "framer.hpp"

namespace mtk_epo {

EpoSets read_sets(Bytes file) {
  EpoSets sets;
  SlotCounter counter;
  const auto take = [&](const Frame& frame) {
    if (frame.result != Scan::Result::frame || frame.type <= sentence_frame) return;
    sets.add(
        counter.place(EpoRecord::read(static_cast<Generation>(frame.type), frame.bytes).value()));
  };
  EpoFramer framer;
  FrameStream stream(framer);
  stream.feed(file, take);
  stream.finish(take);
  if (sets.empty()) throw Error("the input holds no EPO records");
  return sets;
}

}  // namespace mtk_epo
