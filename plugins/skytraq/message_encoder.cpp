#include "message_encoder.hpp"

#include <algorithm>

namespace skytraq {

void MessageEncoder::encode(const Record& record, Output& out) {
  if (const Dissector* entry = find_encoder(added_, record, "skytraq")) {
    out << envelope().wrap(entry->id(), entry->encode(record));
    return;
  }
  if (record.kind() == Kind::fix) out << make_message("navigation", pack_navigation(record));
  if (record.kind() == Kind::observation) encode_epoch(record, out);
  if (const auto* message = record.as<Message>()) encode_message(*message, out);
}

/// The older pair of messages where it suffices, since more programs read it.
void MessageEncoder::encode_epoch(const Record& record, Output& out) {
  Epoch epoch = std::get<Epoch>(record.data);
  if (inverted_phase_) invert_phases(epoch.observations);
  const WeekTime time = epoch.time.rounded(std::chrono::milliseconds(1)).week_time();
  Attributes issue;
  issue.add("issue", record.vendor.integer("issue").value_or(next_issue_++));
  Attributes stamp = issue;
  stamp.add("week", std::int64_t{time.week});
  stamp.add("time_of_week", to_seconds(time.into_week));
  stamp.add("period", record.vendor.number("period").value_or(0));

  const bool is_plain = std::all_of(epoch.observations.begin(), epoch.observations.end(),
                                    [&](const Observation& o) { return plain_.can_name(o); });
  const MeasurementMessage& message = is_plain ? plain_ : extended_;
  ByteBuffer payload = message.layout().write(is_plain ? issue : stamp);
  message.write(epoch, payload, diagnostics_);
  if (is_plain) out << make_message("measurement_time", stamp);
  out << make_message(message.layout().name(), payload);
}

void MessageEncoder::encode_message(const Message& message, Output& out) {
  if (message.format != "skytraq") return;
  if (message.bytes.empty()) {
    out << make_message(message.name, message.fields);
  } else {
    out << message.bytes;
  }
}

}  // namespace skytraq
