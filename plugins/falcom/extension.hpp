#pragma once

// What an entry may carry besides its fix: I/O lines, GSM and system state, text and areas.

#include "entry.hpp"

namespace falcom {

/// The sections of an extension. The spans point into it.
class Extension {
 public:
  /// Nothing if the bytes are too few for the sections that their mask announces.
  static std::optional<Extension> parse(Bytes bytes);
  /// From a fix's text and vendor fields; empty if it needs none. Warns of what does not fit.
  static ByteBuffer build(const Record& record, Diagnostics& diagnostics);
  static std::vector<VendorColumn> columns();

  std::string_view text() const { return as_text(text_); }
  /// Whether its sections account for its size, which noise rarely achieves.
  bool is_understood() const { return unread_mask_ == 0 && unread_.empty(); }
  void describe(Attributes& vendor, DecoderOutput& out) const;

 private:
  struct Section {
    const Layout* layout{};
    Bytes bytes{};
  };

  /// Reads the sections up to the first whose size is unknown. `analog` is null if its size is.
  static std::optional<Extension> parse_with(Bytes bytes, const Layout* analog);

  Bytes header_;
  std::array<Section, 8> sections_{};  ///< By their bit in the mask.
  Bytes text_;
  std::uint64_t unread_mask_{};
  Bytes unread_;
};

}  // namespace falcom
