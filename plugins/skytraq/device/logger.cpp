#include "device/logger.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace skytraq {
namespace {

using namespace std::chrono_literals;

constexpr int max_tries = 4;
constexpr Duration erase_timeout = 5s;
/// A receiver needs a moment to change its rate.
constexpr Duration settling_time = 100ms;

/// The fields of a frame, if it is that message.
std::optional<Attributes> fields_of(Bytes frame, std::string_view name) {
  const MessageSpec& message = schemas::skytraq_messages().message(name);
  const Bytes payload = envelope().payload(frame);
  if (envelope().id(frame) != message.id || !message.layout->matches(payload)) return {};
  Attributes fields;
  message.layout->read(payload, fields);
  return fields;
}

Attributes logging(bool is_on) {
  Attributes change;
  change.add("enabled", std::int64_t{is_on ? 1 : 0});
  return change;
}

/// A logger has no serial number, so its size and thresholds stand for it.
std::string reminder_of(std::string_view setting, const Attributes& status) {
  std::string name =
      fmt::format("skytraq-{}-{}", setting, status.integer("sectors_total").value_or(0));
  for (const Field& field : message_layout("log_configure").fields()) {
    if (field.name() != "enabled")
      name += fmt::format("-{}", status.integer(field.name()).value_or(0));
  }
  return name;
}

std::string baud_reminder(int raised_to, const Attributes& status) {
  return reminder_of(fmt::format("baud{}", raised_to), status);
}

}  // namespace

Task<Logger::Answer> Logger::ask(std::string name, Attributes fields, Duration timeout) {
  const auto id = static_cast<std::int64_t>(schemas::skytraq_messages().message(name).id);
  link_.discard();
  link_.send(make_message(name, fields));
  for (const Deadline deadline = link_.after(timeout);;) {
    const auto frame = co_await link_.next_frame(envelope(), deadline);
    if (!frame) co_return Answer::none;
    // Some receivers first acknowledge a command 0.
    const auto answers = [&](std::string_view reply) {
      return fields_of(*frame, reply).value_or(Attributes()).integer("command") == id;
    };
    if (answers("ack")) co_return Answer::accepted;
    if (answers("nack")) co_return Answer::refused;
  }
}

Task<> Logger::command(std::string name, Attributes fields, Duration timeout) {
  Answer answer = Answer::none;
  for (int attempt = 0; attempt < max_tries && answer != Answer::accepted; ++attempt) {
    answer = co_await ask(name, fields, timeout);
  }
  if (answer == Answer::none) throw link_.no_reply(name);
  if (answer == Answer::refused)
    throw Error("the receiver refused " + name + "; is it a data logger?");
}

// The reply is as good as the acknowledgement before it, so that is not waited for.
Task<std::optional<Attributes>> Logger::query(std::string name, std::string reply,
                                              Duration timeout) {
  link_.discard();
  link_.send(make_message(name));
  for (const Deadline deadline = link_.after(timeout);;) {
    const auto frame = co_await link_.next_frame(envelope(), deadline);
    if (!frame || fields_of(*frame, "nack")) co_return std::nullopt;
    if (auto fields = fields_of(*frame, reply)) co_return fields;
  }
}

Ping Logger::ping() {
  return [this](Duration timeout) { return ask_version(timeout); };
}

Task<bool> Logger::ask_version(Duration timeout) {
  const auto version = co_await query("version_query", "version", timeout);
  if (version) version_ = *version;
  co_return version.has_value();
}

Task<Attributes> Logger::connect() {
  const bool found = co_await find_baud(link_, ping());
  if (found) co_return version_;
  throw link_.no_reply(link_.host().baud() ? "version_query at any rate, nor" : "version_query");
}

Task<bool> Logger::is_bridged() { return is_behind_bridge(link_, ping()); }

Task<Attributes> Logger::status() {
  for (int attempt = 0; attempt < max_tries; ++attempt) {
    const auto fields = co_await query("log_status_query", "log_status", reply_timeout);
    if (fields) co_return *fields;
  }
  throw Error("the receiver answers, but gives no log status; is it a data logger?");
}

Task<Attributes> Logger::take_over() {
  Host& host = link_.host();
  const Attributes found = co_await status();
  const bool was_paused = host.reminder(reminder_of("enabled", found)).has_value();
  if (was_paused) {
    co_await resume_logging(found);
    if (found.integer("enabled") == 0)
      host.report("logging", "on again; a download that was cut off had paused it");
  }
  if (const auto home = host.reminder(baud_reminder(host.baud().value_or(0), found))) {
    // Behind a bridge the rate was never raised, so there the reminder is of another link.
    const bool has_bridge = co_await is_bridged();
    if (!has_bridge) co_await lower_baud(*host.baud(), *home, found);
  }
  if (!was_paused) co_return found;
  co_return co_await status();
}

Task<bool> Logger::raise_baud(int fast, const Attributes& status) {
  link_.host().set_reminder(baud_reminder(fast, status), link_.host().baud());
  return move_to(fast);
}

Task<> Logger::lower_baud(int fast, int home, const Attributes& status) {
  const bool is_home = co_await move_to(home);
  if (!is_home)
    throw Error(fmt::format("the logger did not return to {} baud; power it off and on", home));
  link_.host().set_reminder(baud_reminder(fast, status), std::nullopt);
}

Task<> Logger::pause_logging(const Attributes& status) {
  link_.host().set_reminder(reminder_of("enabled", status), 1);
  return configure(status, logging(false));
}

Task<> Logger::resume_logging(const Attributes& status) {
  const Attributes on = logging(true);
  co_await configure(status, on);
  link_.host().set_reminder(reminder_of("enabled", status), std::nullopt);
}

Task<> Logger::clear() { return command("log_clear", {}, erase_timeout); }

Task<> Logger::configure(const Attributes& status, const Attributes& changes) {
  Attributes fields;
  for (const Field& field : message_layout("log_configure").fields()) {
    const auto kept = status.integer(field.name());
    fields.add(field.name(), changes.integer(field.name()).value_or(kept.value_or(0)));
  }
  return command("log_configure", fields);
}

Task<> Logger::resolve_doubt() {
  if (possible_rates_.empty()) co_return;
  co_await link_.sleep(settling_time);
  link_.host().set_baud(possible_rates_.front());
  const bool found = co_await find_baud(link_, ping(), possible_rates_);
  if (!found) {
    throw link_.no_reply("version_query after a change of rate (power the receiver off and on)");
  }
  possible_rates_.clear();
}

Task<bool> Logger::move_to(int baud) {
  Attributes fields;
  fields.add("rate", std::find(baud_rates.begin(), baud_rates.end(), baud) - baud_rates.begin());
  fields.add("storage", "temporary");
  co_await resolve_doubt();
  for (int attempt = 0; attempt < max_tries && link_.host().baud() != baud; ++attempt) {
    // Whatever becomes of the acknowledgement, from here on it may be at either rate.
    possible_rates_.assign(1, baud);
    possible_rates_.push_back(link_.host().baud().value_or(baud));
    const Answer answer = co_await ask("set_baud", fields);
    if (answer == Answer::refused) possible_rates_.clear();
    co_await resolve_doubt();
  }
  co_return link_.host().baud() == baud;
}

}  // namespace skytraq
