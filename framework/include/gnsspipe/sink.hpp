#pragma once

#include <gnsspipe/decoder.hpp>
#include <gnsspipe/output.hpp>

namespace gnsspipe {

struct Format;

/// One input, and what has been learnt of it so far.
struct InputSummary {
  std::string name{};
  const Format* format{};
  std::uint64_t bytes{};
  KindCounts records{};
  std::uint64_t damaged_places{};
  std::uint64_t damaged_bytes{};
  std::vector<std::pair<std::string, std::string>> facts{};
};

/// A part of a frame, as its decoder explained it.
struct FramePart {
  const Layout* layout{};  ///< Null for a single field, which has a name and a value instead.
  std::string name{};
  Value value{};
  ByteBuffer bytes{};
  std::optional<std::size_t> offset{};  ///< In the frame. Absent for bytes derived from it.
};

struct DissectedFrame {
  Frame frame{};
  std::span<const FramePart> parts{};
  std::span<const Record> records{};
};

/// Writes records. It streams: its memory does not grow with the input.
class Sink {
 public:
  virtual ~Sink() = default;

  virtual Detail detail() const { return Detail::common; }

  virtual void begin_input(const InputSummary& /*input*/) {}
  virtual void write(const Record& record) = 0;
  /// At Detail::frames, takes the place of `write` for the records of frames, and brings the
  /// filler and damage between them too.
  virtual void write_frame(const DissectedFrame& dissected) {
    for (const Record& record : dissected.records) write(record);
  }
  virtual void damage(const Damage& /*damage*/) {}
  virtual void end_input(const InputSummary& /*input*/) {}

  /// Completes the output. Throws Error if none of the records was of any use.
  virtual void finish() {}
};

}  // namespace gnsspipe
