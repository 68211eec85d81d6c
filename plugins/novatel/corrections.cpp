#include "corrections.hpp"

namespace novatel {
namespace {

Message start_message(std::string_view name, const Log& log) {
  Message message{.name = std::string(name), .time = log.header.time()};
  message.fields.add("system", std::string(1, static_cast<char>(log.type->system)));
  return message;
}

std::optional<Message> read_ionosphere(const Log& log, const BodyView& body) {
  Message message = start_message("ionosphere", log);
  bool is_set = false;
  for (const std::string_view name : {"alpha0", "alpha1", "alpha2", "alpha3", "beta0", "beta1",
                                      "beta2", "beta3", "ai0", "ai1", "ai2"}) {
    if (!body.has(name)) continue;
    message.fields.add(name, body[name]);
    is_set = is_set || body[name] != 0;
  }
  return is_set ? std::optional(message) : std::nullopt;
}

std::optional<Message> read_utc(const Log& log, const BodyView& body, ReferenceTime reference) {
  if (!body.has("a0") || body["reference_week"] == 0) return {};
  if (log.header.time()) reference.at = log.header.time();
  reference.at = resolve_week(reference, body.whole("reference_week"), body["reference_s"]);
  if (!reference.at) return {};
  Message message = start_message("utc", log);
  message.fields.add("a0", body["a0"]);
  message.fields.add("a1", body["a1"]);
  message.fields.add("reference_week", std::int64_t{reference.at->week_time().week});
  for (const std::string_view name : {"reference_s", "leap_seconds", "future_leap_seconds"}) {
    message.fields.add(name, std::int64_t{body.whole(name)});
  }
  if (const auto leap = resolve_week(reference, body.whole("leap_week"), 0)) {
    message.fields.add("leap_week", std::int64_t{leap->week_time().week});
    message.fields.add("leap_day", std::int64_t{body.whole("leap_day")});
  }
  return message;
}

}  // namespace

std::vector<Message> read_corrections(const Log& log, const ReferenceTime& reference) {
  const BodyView body(log.type->layout, log.body);
  std::vector<Message> messages;
  if (!body.is_finite()) return messages;
  if (auto message = read_ionosphere(log, body)) messages.push_back(std::move(*message));
  if (auto message = read_utc(log, body, reference)) messages.push_back(std::move(*message));
  return messages;
}

}  // namespace novatel
