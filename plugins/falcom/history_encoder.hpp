#pragma once

#include "packets.hpp"
#include "track.hpp"

namespace falcom {

/// Chooses the smallest entry for each fix. It follows its own output as a reader will, so that
/// rounding never adds up.
class EntryPacker {
 public:
  EntryPacker(const ReferenceTime& reference, Diagnostics& diagnostics)
      : reference_(reference), diagnostics_(diagnostics) {}

  /// Of a fix with a time. The bytes last until the next call. Throws ValueError.
  Bytes pack(const Record& record, bool must_be_full);
  /// Takes an entry that is written as it stands, unless it no longer leads to `fix`.
  bool adopt(Bytes entry, const Fix* fix);

 private:
  bool fill(const EntryFields& fields, const Fix& fix, const Point& point, double speed);

  ReferenceTime reference_;
  Diagnostics& diagnostics_;
  Track track_{reference_};
  ByteBuffer bytes_;
};

class HistoryEncoder : public Encoder {
 public:
  static OptionTable options();
  explicit HistoryEncoder(const Setup& setup);

  void encode(const Record& record, Output& out) override;
  void replay(Bytes original, std::span<const Record> records, Output& out) override;
  void rewrite(Bytes original, const Record& record, Output& out) override;
  void finish(Output& out) override;

 private:
  Diagnostics& diagnostics_;
  EntryPacker packer_;
  ShapeWriter shape_;
  DumpWriter dump_;
  std::optional<std::int64_t> full_every_;
  std::int64_t entries_{};
  std::uint64_t without_time_{};
  std::uint64_t without_height_{};
  bool replaying_{};
};

}  // namespace falcom
