#include "corrections.hpp"

#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <algorithm>

#include "header.hpp"
#include "numbers.hpp"

namespace rinex {
namespace {

struct Codes {
  System system;
  std::string_view ionosphere;  ///< Followed by `A` or `B`, but for Galileo.
  std::string_view utc;
};

constexpr std::array<Codes, 6> system_codes{{{System::gps, "GPS", "GPUT"},
                                             {System::glonass, "GLO", "GLUT"},
                                             {System::galileo, "GAL", "GAUT"},
                                             {System::beidou, "BDS", "BDUT"},
                                             {System::qzss, "QZS", "QZUT"},
                                             {System::navic, "IRN", "IRUT"}}};

constexpr std::array<std::string_view, 4> leap_fields{"leap_seconds", "future_leap_seconds",
                                                      "leap_week", "leap_day"};

const Codes* find_codes(auto member, const auto& wanted) {
  for (const Codes& codes : system_codes) {
    if (codes.*member == wanted) return &codes;
  }
  return nullptr;
}

Message message_of(System system, std::string name) {
  Message message{.name = std::move(name)};
  message.fields.add("system", std::string(1, static_cast<char>(system)));
  return message;
}

std::string real_field(const Attributes& fields, const std::string& name, int decimals) {
  const auto value = fields.number(name);
  if (!value || !fits_real(*value)) throw ValueError(name + " is missing or too large");
  return format_real(*value, decimals);
}

std::string integer_field(const Attributes& fields, std::string_view name, std::size_t width) {
  const auto value = fields.integer(name);
  const std::string text = value ? std::to_string(*value) : "";
  if (text.size() > width) throw ValueError(fmt::format("{} is too large", name));
  return fmt::format("{:>{}}", text, width);
}

}  // namespace

std::optional<Message> ionosphere_message(System system,
                                          std::span<const std::optional<double>> terms) {
  const bool is_galileo = system == System::galileo;
  Message message = message_of(system, "ionosphere");
  for (std::size_t index = 0; index < (is_galileo ? 3 : 8); ++index) {
    if (!terms[index]) return {};
    const char* const term = is_galileo ? "ai" : index < 4 ? "alpha" : "beta";
    message.fields.add(fmt::format("{}{}", term, index % 4), *terms[index]);
  }
  return message;
}

std::optional<Message> utc_message(std::string_view code, double a0, double a1, int week,
                                   int second) {
  const Codes* codes = find_codes(&Codes::utc, code);
  if (codes == nullptr) return {};
  Message message = message_of(codes->system, "utc");
  message.fields.add("a0", a0);
  message.fields.add("a1", a1);
  message.fields.add("reference_week", std::int64_t{week});
  message.fields.add("reference_s", std::int64_t{second});
  return message;
}

bool CorrectionReader::read(std::string_view label, std::string_view line, System system) {
  const auto at = [&](std::size_t first, std::size_t count) { return columns(line, first, count); };
  if (label == "ION ALPHA" || label == "ION BETA") {
    return read_ionosphere(system, label == "ION BETA", at(2, 48));
  }
  if (label == "IONOSPHERIC CORR") {
    const Codes* codes = find_codes(&Codes::ionosphere, at(0, 3));
    return codes == nullptr || read_ionosphere(codes->system, at(3, 1) == "B", at(5, 48));
  }
  if (label.starts_with("DELTA-UTC")) {
    const Codes* codes = find_codes(&Codes::system, system);
    return codes == nullptr || read_utc(codes->utc, {at(3, 19), at(22, 19), at(41, 9), at(50, 9)});
  }
  if (label == "TIME SYSTEM CORR")
    return read_utc(at(0, 4), {at(5, 17), at(22, 16), at(38, 7), at(45, 5)});
  if (label == "LEAP SECONDS" && at(24, 3) != "BDS") {
    for (std::size_t index = 0; index < leap_.size(); ++index)
      leap_[index] = to_int(parse_real(at(6 * index, 6)));
  }
  return true;
}

bool CorrectionReader::read_ionosphere(System system, bool is_beta, std::string_view terms) {
  for (std::size_t index = 0; index < (system == System::galileo ? 3 : 4); ++index) {
    const auto term = parse_real(columns(terms, 12 * index, 12));
    if (!term) return false;
    ionosphere_[system][index + (is_beta ? 4 : 0)] = term;
  }
  return true;
}

bool CorrectionReader::read_utc(std::string_view code,
                                const std::array<std::string_view, 4>& fields) {
  if (find_codes(&Codes::utc, code) == nullptr) return true;
  // GLONASS has only the first of these.
  const auto number = [&](std::size_t index) {
    return index > 0 && trim(fields[index]).empty() ? 0.0 : parse_real(fields[index]);
  };
  const auto a0 = number(0);
  const auto a1 = number(1);
  const auto second = to_int(number(2));
  const auto week = to_int(number(3));
  if (!a0 || !a1 || !second || !week) return false;
  utc_[std::string(code)] = *utc_message(code, *a0, *a1, *week, *second);
  return true;
}

std::vector<Message> CorrectionReader::messages() const {
  std::vector<Message> messages;
  for (const auto& [system, terms] : ionosphere_) {
    if (auto message = ionosphere_message(system, terms)) messages.push_back(std::move(*message));
  }
  for (const auto& [code, message] : utc_) add_leap_seconds(messages.emplace_back(message));
  const auto has_leap = [](const Message& message) {
    return message.fields.find(leap_fields[0]) != nullptr;
  };
  if (leap_[0] && std::none_of(messages.begin(), messages.end(), has_leap)) {
    add_leap_seconds(messages.emplace_back(message_of(System::gps, "utc")));
  }
  return messages;
}

void CorrectionReader::add_leap_seconds(Message& utc) const {
  // They count from GPS time, which BeiDou and GLONASS do not keep.
  if (utc.fields.text("system") == "C" || utc.fields.text("system") == "R") return;
  for (std::size_t index = 0; index < leap_.size(); ++index) {
    if (leap_[index]) utc.fields.add(leap_fields[index], std::int64_t{*leap_[index]});
  }
}

void CorrectionWriter::add(const Message& message) {
  const std::string_view letter = message.fields.text("system").value_or("");
  if (!message.format.empty() || letter.size() != 1) return;
  const Codes* codes = find_codes(&Codes::system, static_cast<System>(letter[0]));
  if (codes == nullptr) return;
  if (message.name == "utc") add_utc(codes->system, codes->utc, message.fields);
  if (message.name != "ionosphere") return;
  if (codes->system == System::galileo) {
    add_ionosphere("GAL ", "ai", 3, message.fields);
  } else {
    add_ionosphere(fmt::format("{}A", codes->ionosphere), "alpha", 4, message.fields);
    add_ionosphere(fmt::format("{}B", codes->ionosphere), "beta", 4, message.fields);
  }
}

void CorrectionWriter::add_ionosphere(std::string_view code, std::string_view term, int count,
                                      const Attributes& fields) {
  std::string line = fmt::format("{} ", code);
  for (int index = 0; index < 4; ++index) {
    line += ' ';
    line +=
        index < count ? real_field(fields, fmt::format("{}{}", term, index), 4) : format_real(0, 4);
  }
  ionosphere_[std::string(code)] = line;
}

void CorrectionWriter::add_utc(System system, std::string_view code, const Attributes& fields) {
  if (fields.find("a0") != nullptr) {
    utc_[std::string(code)] = fmt::format(
        "{} {}{} {} {}", code, real_field(fields, "a0", 10), real_field(fields, "a1", 9),
        integer_field(fields, "reference_s", 6), integer_field(fields, "reference_week", 4));
  }
  // So far they have only grown, so the most are the latest in whatever order files come.
  const auto seconds = fields.integer(leap_fields[0]);
  if (system == System::beidou || !seconds || *seconds < leap_seconds_) return;
  std::string leap;
  for (const std::string_view name : leap_fields) leap += integer_field(fields, name, 6);
  leap_ = leap;
  leap_seconds_ = *seconds;
}

void CorrectionWriter::write(Output& out) const {
  for (const auto& [code, line] : ionosphere_) write_header_line(out, line, "IONOSPHERIC CORR");
  for (const auto& [code, line] : utc_) write_header_line(out, line, "TIME SYSTEM CORR");
  if (!leap_.empty()) write_header_line(out, leap_, "LEAP SECONDS");
}

}  // namespace rinex
