#include "corrections.hpp"

#include <gnsspipe/text.hpp>

#include <fmt/format.h>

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

const Codes* find_codes(auto member, const auto& wanted) {
  for (const Codes& codes : system_codes) {
    if (codes.*member == wanted) return &codes;
  }
  return nullptr;
}

std::string real_field(double value, int decimals) {
  if (!fits_real(value)) throw ValueError(fmt::format("{} is too large", value));
  return format_real(value, decimals);
}

std::string integer_field(std::optional<std::int64_t> value, std::size_t width) {
  const std::string text = value ? std::to_string(*value) : "";
  if (text.size() > width) throw ValueError(text + " is too large");
  return fmt::format("{:>{}}", text, width);
}

}  // namespace

std::optional<Ionosphere> make_ionosphere(System system,
                                          std::span<const std::optional<double>> terms) {
  Ionosphere model{system};
  for (std::size_t index = 0; index < (system == System::galileo ? 3 : 8); ++index) {
    if (!terms[index]) return {};
    (index < 4 ? model.alpha : model.beta)[index % 4] = *terms[index];
  }
  return model;
}

std::optional<UtcParameters> make_utc(std::string_view code, double a0, double a1, int week,
                                      int second) {
  const Codes* codes = find_codes(&Codes::utc, code);
  if (codes == nullptr) return {};
  return UtcParameters{codes->system, {{a0, a1, week, second}}};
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
  utc_[std::string(code)] = *make_utc(code, *a0, *a1, *week, *second);
  return true;
}

std::vector<Message> CorrectionReader::messages() const {
  std::vector<Message> messages;
  for (const auto& [system, terms] : ionosphere_) {
    if (const auto model = make_ionosphere(system, terms)) messages.push_back(model->to_message());
  }
  bool has_leap_seconds = false;
  const auto add = [&](UtcParameters utc) {
    add_leap_seconds(utc);
    has_leap_seconds = has_leap_seconds || utc.leap_seconds;
    messages.push_back(utc.to_message());
  };
  for (const auto& [code, utc] : utc_) add(utc);
  if (leap_[0] && !has_leap_seconds) add({System::gps});
  return messages;
}

void CorrectionReader::add_leap_seconds(UtcParameters& utc) const {
  // They count from GPS time, which BeiDou and GLONASS do not keep.
  if (utc.system == System::beidou || utc.system == System::glonass) return;
  utc.leap_seconds = leap_[0];
  utc.future_leap_seconds = leap_[1];
  utc.leap_week = leap_[2];
  utc.leap_day = leap_[3];
}

void CorrectionWriter::add(const Message& message) {
  if (const auto utc = UtcParameters::from(message)) {
    if (const Codes* codes = find_codes(&Codes::system, utc->system)) add_utc(*utc, codes->utc);
  }
  const auto model = Ionosphere::from(message);
  const Codes* codes = model ? find_codes(&Codes::system, model->system) : nullptr;
  if (codes == nullptr) return;
  if (model->system == System::galileo) {
    add_ionosphere("GAL ", model->alpha);
  } else {
    add_ionosphere(fmt::format("{}A", codes->ionosphere), model->alpha);
    add_ionosphere(fmt::format("{}B", codes->ionosphere), model->beta);
  }
}

void CorrectionWriter::add_ionosphere(const std::string& code, const std::array<double, 4>& terms) {
  std::string line = code + ' ';
  for (const double term : terms) line += ' ' + real_field(term, 4);
  ionosphere_[code] = line;
}

void CorrectionWriter::add_utc(const UtcParameters& utc, std::string_view code) {
  if (const auto& drift = utc.drift) {
    utc_[std::string(code)] =
        fmt::format("{} {}{} {} {}", code, real_field(drift->a0, 10), real_field(drift->a1, 9),
                    integer_field(drift->seconds, 6), integer_field(drift->week, 4));
  }
  // So far they have only grown, so the most are the latest in whatever order files come.
  if (utc.system == System::beidou || !utc.leap_seconds || *utc.leap_seconds < leap_seconds_)
    return;
  leap_ = integer_field(utc.leap_seconds, 6) + integer_field(utc.future_leap_seconds, 6) +
          integer_field(utc.leap_week, 6) + integer_field(utc.leap_day, 6);
  leap_seconds_ = *utc.leap_seconds;
}

void CorrectionWriter::write(Output& out) const {
  for (const auto& [code, line] : ionosphere_) write_header_line(out, line, "IONOSPHERIC CORR");
  for (const auto& [code, line] : utc_) write_header_line(out, line, "TIME SYSTEM CORR");
  if (!leap_.empty()) write_header_line(out, leap_, "LEAP SECONDS");
}

}  // namespace rinex
