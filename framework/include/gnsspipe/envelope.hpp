#pragma once

#include <gnsspipe/checksum.hpp>
#include <gnsspipe/layout.hpp>

namespace gnsspipe {

class DecoderOutput;

/// A `<frame>` of a schema: header, payload, checksum, trailer.
struct EnvelopeSpec {
  std::string name{};
  const Layout* header{};  ///< Its leading constant is the sync pattern.
  const Field* header_length{};
  const Field* id{};
  const Field* length{};                     ///< Without one, every frame has `size` bytes.
  std::optional<std::size_t> length_from{};  ///< Where the count starts; else at the payload.
  bool length_to_end{};                      ///< It counts checksum and trailer too.
  std::size_t size{};
  std::size_t max_size{};
  std::optional<Checksum> checksum{};
  std::size_t checksum_from{};
  const Field* checksum_field{};  ///< If it is in the header, where it counts as zero.
  bool checksum_big_endian{};
  ByteBuffer trailer{};
};

/// Checks, opens and makes the frames of a binary protocol.
class Envelope {
 public:
  explicit Envelope(EnvelopeSpec spec);

  const EnvelopeSpec& spec() const { return spec_; }
  const Layout& header() const { return *spec_.header; }
  Bytes sync() const { return sync_; }

  /// Whether the input agrees with the sync pattern, as far as both go.
  bool starts(Bytes input) const;
  /// The size that the header at the start of `input` claims. Nothing if it is impossible.
  std::optional<std::size_t> frame_size(Bytes input) const;
  bool has_trailer(Bytes frame) const;
  bool has_checksum(Bytes frame) const;

  /// These take a whole frame.
  std::uint64_t id(Bytes frame) const { return spec_.id != nullptr ? spec_.id->raw(frame) : 0; }
  Bytes payload(Bytes frame) const;
  /// Shows the header, checksum and trailer, if the sink wants that.
  void dissect(Bytes frame, DecoderOutput& out) const;

  /// These fill in the lengths and the checksum. They throw ValueError if the payload does not fit.
  ByteBuffer wrap(std::uint64_t id, Bytes payload) const;
  ByteBuffer wrap(ByteBuffer header, Bytes payload) const;
  /// Recomputes the checksum of every whole frame in the bytes.
  void repair(MutableBytes bytes) const;

 private:
  std::size_t header_size(Bytes frame) const;
  std::size_t footer_size() const;
  std::uint32_t compute(Bytes frame) const;
  std::uint32_t stored(Bytes frame) const;
  void seal(MutableBytes frame) const;

  EnvelopeSpec spec_;
  ByteBuffer sync_;
};

}  // namespace gnsspipe
