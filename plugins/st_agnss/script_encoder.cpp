#include "script_encoder.hpp"

#include <fmt/format.h>

namespace st_agnss {

OptionTable ScriptEncoder::options() {
  OptionTable table = Selection::options();
  table.insert(table.begin(), RoughPosition::option());
  table.push_back({.name = "select",
                   .type = OptionType::choice,
                   .fallback = "best",
                   .help = "A script with the best records of each satellite; or every record and "
                           "command as it comes, with nothing added.",
                   .choices = {"best", "all"}});
  return table;
}

ScriptEncoder::ScriptEncoder(const Setup& setup)
    : diagnostics_(setup.diagnostics),
      at_(setup.reference.at),
      writes_all_(setup.options.text("select") == "all"),
      selection_(setup.options, setup.diagnostics, writes_all_ ? std::nullopt : at_) {
  if (const auto text = setup.options.text("position")) position_ = RoughPosition::parse(*text);
  if (position_ && (!at_ || writes_all_)) {
    throw UsageError("a Teseo takes a position only with the time: give --at, and no select=all");
  }
}

void ScriptEncoder::encode(const Record& record, Output& out) {
  if (!writes_all_ || record.kind() == Kind::message) selection_.offer(record);
  if (writes_all_) out << sentence_for(record);
}

/// An edited sentence stays in its place, where its line end follows.
void ScriptEncoder::rewrite(Bytes /*original*/, const Record& record, Output& out) {
  const std::string sentence = sentence_for(record);
  out << std::string_view(sentence).substr(0, sentence.find('\r'));
}

std::string ScriptEncoder::sentence_for(const Record& record) const {
  if (const auto* message = record.as<Message>()) {
    return message->format == format_name ? write_command(*message) : "";
  }
  if (!selection_.wants(record)) return "";
  try {
    return selection_.convert(record).text();
  } catch (const ValueError& error) {
    throw ValueError(to_string(identity_of(record).satellite) + ": " + error.what());
  }
}

void ScriptEncoder::finish(Output& out) {
  if (writes_all_ || (selection_.empty() && out.size() != 0)) return;
  const std::vector<OrbitSentence> sentences = selection_.sentences();
  if (at_) {
    if (at_->calendar().year < earliest_year) {
      diagnostics_.warn(fmt::format("an L89 or L26 refuses a time before {}", earliest_year));
    }
    out << write_start(*at_, position_);
  }
  for (const OrbitSentence& sentence : sentences) out << sentence.text();
}

}  // namespace st_agnss
