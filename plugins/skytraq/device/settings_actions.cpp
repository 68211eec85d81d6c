#include <fmt/format.h>

#include "device/actions.hpp"
#include "device/logger.hpp"
#include "logging_rule.hpp"

namespace skytraq {
namespace {

std::int64_t number(const Attributes& fields, std::string_view name) {
  return fields.integer(name).value_or(0);
}

void report_settings(Host& host, const Attributes& status) {
  for (const Field& field : message_layout("log_configure").fields()) {
    const std::int64_t value = number(status, field.name());
    host.report(field.name(), field.spec().unit.empty()
                                  ? (value != 0 ? "true" : "false")
                                  : fmt::format("{} {}", value, field.spec().unit));
  }
}

Task<> show_status(Link& link, const ActionSetup& /*setup*/) {
  Logger logger(link);
  const Attributes version = co_await logger.connect();
  const Attributes status = co_await logger.status();
  Host& host = link.host();
  const auto part = [&](std::string_view name) { return version.number(name).value_or(0); };
  host.report("firmware", fmt::format("kernel {}.{}.{}, ODM {}.{}.{}, {}-{:02}-{:02}",
                                      part("kernel_major"), part("kernel_minor"),
                                      part("kernel_patch"), part("odm_major"), part("odm_minor"),
                                      part("odm_patch"), part("year"), part("month"), part("day")));
  if (host.baud()) host.report("baud", std::to_string(*host.baud()));
  for (const char* name : {"sectors_total", "sectors_left"})
    host.report(name, std::to_string(number(status, name)));
  if (const auto pois = status.integer("poi.0.count")) host.report("pois", std::to_string(*pois));
  report_settings(host, status);
}

std::optional<std::int64_t> chosen_value(const Options& options, const Field& field) {
  if (!field.spec().unit.empty()) return options.integer(field.name());
  return options.text(field.name()) ? std::optional<std::int64_t>(options.flag(field.name()))
                                    : std::nullopt;
}

Task<> configure(Link& link, const ActionSetup& setup) {
  Attributes wanted;
  for (const Field& field : message_layout("log_configure").fields()) {
    if (const auto value = chosen_value(setup.options, field)) wanted.add(field.name(), *value);
  }
  if (wanted.empty()) {
    throw UsageError(
        "nothing to configure; give -O min_time=5 or the like, as in --help configure");
  }
  Logger logger(link);
  co_await logger.connect();
  const Attributes before = co_await logger.take_over();
  co_await logger.configure(before, wanted);
  const Attributes after = co_await logger.status();
  report_settings(link.host(), after);
  for (const Attribute& setting : wanted) {
    if (after.integer(setting.name) != wanted.integer(setting.name)) {
      throw Error("the logger did not take the new " + setting.name);
    }
  }
}

Task<> clear(Link& link, const ActionSetup& /*setup*/) {
  Logger logger(link);
  co_await logger.connect();
  co_await logger.take_over();
  co_await logger.clear();
  link.host().report("log", "erased");
}

}  // namespace

Action status_action() {
  return {.plugin = "skytraq",
          .name = "status",
          .summary = "Show the logger's version, use and settings",
          .run = show_status};
}

Action configure_action() {
  OptionTable options = LoggingRule::options();
  options.push_back(
      {.name = "enabled", .type = OptionType::flag, .help = "Whether it logs at all."});
  options.push_back({.name = "circular",
                     .type = OptionType::flag,
                     .help = "When full, overwrite the oldest sector."});
  return {.plugin = "skytraq",
          .name = "configure",
          .summary = "Change the thresholds given, and no others",
          .options = options,
          .run = configure};
}

Action clear_action() {
  return {.plugin = "skytraq", .name = "clear", .summary = "Erase the log", .run = clear};
}

}  // namespace skytraq
