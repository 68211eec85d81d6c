#pragma once

// Putting entries into packets.

#include "transport.hpp"

namespace falcom {

/// The length, and the payload.
void write_packet(Bytes payload, Output& out);
/// What a tracker answers to GPS.History.Read.
void write_read_reply(Bytes payload, bool is_last, bool extra_byte, Output& out);

/// Writes entries in the shape that the options ask for. Like a tracker, it cuts them blindly.
class ShapeWriter {
 public:
  static Option extra_byte_option();
  static OptionTable options();
  explicit ShapeWriter(const Setup& setup);

  void write(Bytes entry, Output& out);
  void finish(Output& out);

 private:
  enum class Shape { perhaps_bare, bare, packets, capture };

  void flush(bool at_end, Output& out);
  void settle_shape(bool at_end);
  void send(std::size_t size, bool is_last, Output& out);

  Diagnostics& diagnostics_;
  Shape shape_;
  bool extra_byte_;
  ByteBuffer pending_;
};

/// Puts a raw dump together again. A packet is held back until its end, since an edit can change
/// its length, and beyond that while it holds a part of an entry that may yet be replaced.
class DumpWriter {
 public:
  void open_packet();
  void close_packet() { in_packet_ = false; }
  void add(Bytes bytes);
  void add_part(Bytes bytes);

  /// Those of the entry that is not complete yet.
  const ByteBuffer& parts() const { return parts_; }
  void keep_parts();
  void drop_parts();

  /// Writes what can no longer change.
  void flush(Output& out);
  void finish(Output& out);

 private:
  struct Stretch {
    bool is_packet{};
    ByteBuffer bytes{};
    std::size_t part_size{};  ///< So many of its last bytes are in `parts_`.
  };

  std::vector<Stretch> held_;
  std::size_t held_size_{};
  ByteBuffer parts_;
  bool in_packet_{};
};

}  // namespace falcom
