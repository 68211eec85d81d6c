#pragma once

// What reading and writing binary messages share.

#include <gnsspipe/plugin.hpp>

#include "schemas.hpp"

namespace skytraq {

using namespace gnsspipe;

inline constexpr std::string_view message_table_name = "skytraq.message";

inline const Envelope& envelope() {
  static const Envelope& message = schemas::skytraq_messages().envelope("message");
  return message;
}
inline const Layout& message_layout(std::string_view name) {
  return schemas::skytraq_messages().layout(name);
}

/// A whole frame. Throws ValueError for an unknown name, or a value that does not fit.
ByteBuffer make_message(std::string_view name, Bytes payload);
ByteBuffer make_message(std::string_view name, const Attributes& fields = {});

/// A navigation (0xA8) or receiver_state (0xDF) message. They name their common fields alike.
class PositionMessage {
 public:
  explicit PositionMessage(std::string_view name);

  const Layout& layout() const { return layout_; }
  Record read(Bytes payload, DecoderOutput& out) const;

 private:
  using Vector = std::array<const Field*, 3>;
  void read_place(Bytes payload, Fix& fix) const;

  const Layout& layout_;
  const Field& mode_ = layout_["mode"];
  const Field& week_ = layout_["week"];
  const Field& time_of_week_ = layout_["time_of_week"];
  const Field& hdop_ = layout_["hdop"];
  const Field& vdop_ = layout_["vdop"];
  const Field& pdop_ = layout_["pdop"];
  const Field* satellites_ = layout_.find("satellites");
  const Field* latitude_ = layout_.find("latitude");
  const Field* longitude_ = layout_.find("longitude");
  const Field* height_ellipsoid_ = layout_.find("height_ellipsoid");
  const Field* height_msl_ = layout_.find("height_msl");
  Vector position_{&layout_["x"], &layout_["y"], &layout_["z"]};
  Vector velocity_{&layout_["vx"], &layout_["vy"], &layout_["vz"]};
  std::vector<const Field*> vendor_fields_;
  std::vector<std::optional<FixMode>> modes_;  ///< By their code.
};

/// The payload of a navigation message. Throws ValueError for a value that does not fit.
ByteBuffer pack_navigation(const Record& record);

}  // namespace skytraq
