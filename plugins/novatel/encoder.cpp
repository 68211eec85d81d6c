#include "encoder.hpp"

#include <fmt/format.h>

#include <utility>

#include "fixes.hpp"
#include "framer.hpp"

namespace novatel {
namespace {

const LogType* chosen_range_log(const Options& options) {
  const auto name = options.text("log");
  if (name == "rged" && options.text("format") == "ascii") {
    throw UsageError("RGED is binary only; leave out format=ascii");
  }
  return find_log_type(name == "range"      ? "RANGE"
                       : name == "rangecmp" ? "RANGECMP"
                       : name == "rged"     ? "RGED"
                                            : "");
}

}  // namespace

OptionTable LogEncoder::options() {
  return {
      {.name = "format",
       .type = OptionType::choice,
       .fallback = "binary",
       .help = "The form of the logs.",
       .choices = {"binary", "ascii"}},
      {.name = "log",
       .type = OptionType::choice,
       .fallback = "same",
       .help =
           "The log for observations. 'same' keeps what came in if it can, and else is 'range'.",
       .choices = {"same", "range", "rangecmp", "rged"}}};
}

LogEncoder::LogEncoder(const Setup& setup)
    : diagnostics_(setup.diagnostics),
      as_ascii_(setup.options.text("format") == "ascii"),
      range_log_(chosen_range_log(setup.options)),
      ephemerides_(setup, logs_, generation()) {}

/// The one that the options ask for, if they do.
std::optional<Generation> LogEncoder::generation() const {
  if (range_log_ != nullptr) return range_log_->generation;
  return as_ascii_ ? std::optional(Generation::oem4) : std::nullopt;
}

void LogEncoder::encode(const Record& record, Output& out) {
  const bool is_own = record.origin && record.origin->format == "novatel";
  if (!is_own) {
    logs_.set_ascii(as_ascii_);
  } else if (!record.origin->bytes.empty()) {
    logs_.set_ascii(as_ascii_ || is_text_frame(record.origin->bytes));
  }
  const auto* message = record.as<Message>();
  const std::string previous = std::exchange(
      previous_log_,
      message != nullptr ? message->name : std::string(record.vendor.text("log").value_or("")));
  switch (record.kind()) {
    case Kind::observation: epochs_.write(record, range_log_for(record), out); break;
    case Kind::ephemeris: ephemerides_.write(record, previous, out); break;
    case Kind::fix: write_fix(record, logs_, out); break;
    case Kind::message: encode_message(record, out); break;
    case Kind::almanac: break;
  }
}

const LogType& LogEncoder::range_log_for(const Record& record) const {
  if (range_log_ != nullptr) return *range_log_;
  const std::string_view name = record.vendor.text("log").value_or("");
  if (name == "RANGECMP" || (!as_ascii_ && (name == "RGEB" || name == "RGED")))
    return log_type(name);
  return log_type("RANGE");
}

void LogEncoder::encode_message(const Record& record, Output& out) {
  const auto& message = std::get<Message>(record.data);
  if (message.format.empty() && record.origin && record.origin->edited) {
    diagnostics_.warn("an edit of '" + message.name +
                      "' is not written; edit its log's raw fields");
  }
  if (message.format != "novatel" || message.bytes.empty()) return;
  if (is_text_frame(message.bytes) != logs_.is_ascii() && is_one_frame(message.bytes)) {
    const Log log = open_log(message.bytes, buffer_);
    if (log.type != nullptr && log.type->generation == Generation::oem4) {
      logs_.write(*log.type, log.header, log.body, out);
      return;
    }
    ++copied_;
  }
  out << message.bytes;
}

void LogEncoder::finish(Output& /*out*/) {
  if (copied_ == 0) return;
  diagnostics_.note(fmt::format("{} logs cannot be converted to {}, and were copied as they were",
                                copied_, as_ascii_ ? "ASCII" : "binary"));
}

}  // namespace novatel
