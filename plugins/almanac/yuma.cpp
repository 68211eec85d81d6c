#include "yuma.hpp"

#include <gnsspipe/escape.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace almanac {
namespace {

constexpr int highest_prn = 63;
constexpr int qzss_offset = 192;
constexpr int highest_qzss = 10;
constexpr int highest_health = 999;

struct YumaEntry {
  double id, health, eccentricity, toa, inclination, node_rate, sqrt_a, node, perigee, mean_anomaly,
      af0, af1, week;
};

struct YumaField {
  std::string_view label;
  std::string_view key;  ///< How the label begins in every spelling, in lower case.
  double YumaEntry::*value;
  std::optional<Fixed> form;  ///< Else it has an exponent.
};

constexpr std::array<YumaField, 13> yuma_fields{{
    {"ID:                         ", "id", &YumaEntry::id, Fixed{0, 0, 2, '0'}},
    {"Health:                     ", "health", &YumaEntry::health, Fixed{0, 0, 3, '0'}},
    {"Eccentricity:              ", "ecc", &YumaEntry::eccentricity, {}},
    {"Time of Applicability(s):  ", "time", &YumaEntry::toa, Fixed{0, 4, 11}},
    {"Orbital Inclination(rad):  ", "orbital", &YumaEntry::inclination, Fixed{0, 10, 13}},
    {"Rate of Right Ascen(r/s):  ", "rate", &YumaEntry::node_rate, {}},
    {"SQRT(A)  (m 1/2):          ", "sqrt", &YumaEntry::sqrt_a, Fixed{0, 6, 12}},
    {"Right Ascen at Week(rad):  ", "right", &YumaEntry::node, {}},
    {"Argument of Perigee(rad):  ", "arg", &YumaEntry::perigee, Fixed{0, 9, 12}},
    {"Mean Anom(rad):            ", "mean", &YumaEntry::mean_anomaly, {}},
    {"Af0(s):                    ", "af0", &YumaEntry::af0, {}},
    {"Af1(s/s):                  ", "af1", &YumaEntry::af1, {}},
    {"week:                       ", "week", &YumaEntry::week, Fixed{0, 0, 4}},
}};

const YumaField* field_of(std::string_view line) {
  if (line.find(':') == std::string_view::npos) return nullptr;
  const std::string start = to_lower(line.substr(0, 8));
  for (const YumaField& field : yuma_fields) {
    if (start.starts_with(field.key)) return &field;
  }
  return nullptr;
}

std::string_view name_of(const YumaField& field) {
  return field.label.substr(0, field.label.find(':'));
}

/// The week comes last, where a file that is cut short can lose a digit. The banner has it too.
void check_week_is_whole(std::string_view banner, std::string_view week) {
  const auto words = split_words(banner);
  if (words.size() > 2 && words[2].size() > week.size() && words[2].starts_with(week) &&
      parse_integer(words[2])) {
    throw ValueError("the week is cut short");
  }
}

/// Nothing for a banner alone.
std::optional<YumaEntry> parse_entry(std::string_view text, DecoderOutput& out) {
  YumaEntry entry{};
  std::array<bool, yuma_fields.size()> seen{};
  std::string_view banner;
  while (!text.empty()) {
    const std::size_t size = std::min(text.find_first_of("\r\n", 1), text.size());
    const std::string_view line = trim(text.substr(0, size));
    text.remove_prefix(size);
    if (classify_yuma(line) == YumaLine::banner) banner = line;
    const YumaField* field = field_of(line);
    if (field == nullptr) continue;
    const std::string_view digits = trim(line.substr(line.find(':') + 1));
    const auto value = parse_number(digits);
    if (!value)
      throw ValueError(fmt::format("{} is '{}', not a number", name_of(*field), printable(digits)));
    if (std::exchange(seen[static_cast<std::size_t>(field - yuma_fields.data())], true)) {
      throw ValueError(fmt::format("{} comes twice", name_of(*field)));
    }
    if (field->value == &YumaEntry::week) check_week_is_whole(banner, digits);
    entry.*field->value = *value;
    out.annotate(name_of(*field), as_bytes(digits), *value);
  }
  if (std::count(seen.begin(), seen.end(), true) == 0) return {};
  for (std::size_t index = 0; index < seen.size(); ++index) {
    if (!seen[index]) throw ValueError(fmt::format("{} is missing", name_of(yuma_fields[index])));
  }
  return entry;
}

/// `-0.7897471819E-008`.
std::string with_exponent(double value) {
  if (std::abs(value) < 1e-99) return " 0.0000000000E+000";
  const std::string usual = fmt::format("{: .9E}", value);
  return fmt::format("{}0.{}{}E{:+04}", usual[0], usual[1], usual.substr(3, 9),
                     *parse_integer(usual.substr(13)) + 1);
}

int id_of(Satellite satellite, System system) {
  const bool is_qzss = system == System::gps && satellite.system == System::qzss;
  if (satellite.system != system && !is_qzss) {
    throw ValueError(
        satellite.system == System::glonass
            ? "YUMA cannot hold GLONASS"
            : fmt::format("this YUMA file is for {}, not {}; see the option yuma_system",
                          to_string(system), to_string(satellite.system)));
  }
  return whole_number("the PRN", satellite.number, 1, is_qzss ? highest_qzss : highest_prn) +
         (is_qzss ? qzss_offset : 0);
}

/// Without the end of its last line.
std::string format_entry(const Almanac& almanac, System system) {
  const int id = id_of(almanac.satellite, system);
  const WeekTime toa =
      almanac.toa.rounded(std::chrono::microseconds(100)).week_time(time_scale(system));
  if (!almanac.kepler || !is_plausible(almanac) || toa.week < 0) {
    throw ValueError(
        fmt::format("the orbit, clock or time of {} is impossible", to_string(almanac.satellite)));
  }
  const KeplerOrbit& orbit = *almanac.kepler;
  const YumaEntry entry{
      .id = static_cast<double>(id),
      .health = static_cast<double>(whole_number("the health", almanac.health, 0, highest_health)),
      .eccentricity = orbit.eccentricity,
      .toa = to_seconds(toa.into_week),
      .inclination = orbit.inclination,
      .node_rate = orbit.ascending_node_rate,
      .sqrt_a = orbit.sqrt_a,
      .node = orbit.ascending_node,
      .perigee = orbit.perigee,
      .mean_anomaly = orbit.mean_anomaly,
      .af0 = almanac.af0,
      .af1 = almanac.af1,
      .week = static_cast<double>(toa.week % 1024)};
  StringOutput out;
  out << fmt::format("******** Week {} almanac for PRN-{:02} ********", toa.week % 1024, id);
  for (const auto& [label, key, value, form] : yuma_fields) {
    out << '\n' << label;
    if (form) {
      out << Fixed{entry.*value, form->decimals, form->width, form->fill};
    } else {
      out << with_exponent(entry.*value);
    }
  }
  return out.text();
}

}  // namespace

YumaLine classify_yuma(std::string_view line) {
  if (line.starts_with('*')) return YumaLine::banner;
  const YumaField* field = field_of(line);
  if (field == &yuma_fields.front()) return YumaLine::id;
  return field == &yuma_fields.back() ? YumaLine::week : YumaLine::other;
}

Option yuma_system_option() {
  return {.name = "yuma_system",
          .type = OptionType::choice,
          .fallback = "gps",
          .help = "Whose satellites a YUMA file lists; gps includes QZSS",
          .choices = {"gps", "galileo", "beidou"}};
}

System yuma_system(const Options& options) {
  const auto name = options.text("yuma_system");
  return name == "galileo" ? System::galileo : name == "beidou" ? System::beidou : System::gps;
}

void decode_yuma(std::string_view entry, System system, const ReferenceTime& reference,
                 DecoderOutput& out) {
  const auto values = parse_entry(entry, out);
  if (!values) return;
  const bool is_qzss = system == System::gps && values->id > qzss_offset;
  const Satellite satellite =
      is_qzss ? Satellite{System::qzss, whole_number("ID", values->id, qzss_offset + 1,
                                                     qzss_offset + highest_qzss) -
                                            qzss_offset}
              : Satellite{system, whole_number("ID", values->id, 1, highest_prn)};
  emit_checked({Almanac{.satellite = satellite,
                        .toa = resolve_toa(reference, system, values->week, values->toa),
                        .af0 = values->af0,
                        .af1 = values->af1,
                        .kepler = KeplerOrbit{.sqrt_a = values->sqrt_a,
                                              .eccentricity = values->eccentricity,
                                              .inclination = values->inclination,
                                              .ascending_node = values->node,
                                              .perigee = values->perigee,
                                              .mean_anomaly = values->mean_anomaly,
                                              .ascending_node_rate = values->node_rate},
                        .health = whole_number("Health", values->health, 0, highest_health)}},
               out);
}

void YumaEncoder::encode(const Record& record, Output& out) {
  const Almanac& almanac = *record.as<Almanac>();
  const std::string entry = format_entry(almanac, system_);
  if (std::exchange(last_entries_[almanac.satellite], entry) != entry) out << entry << "\n\n";
}

/// The line ends around the entry are in the dump.
void YumaEncoder::rewrite(Bytes original, const Record& record, Output& out) {
  if (classify_yuma(trim(as_text(original))) == YumaLine::other) {
    diagnostics_.warn("only YUMA is written, so this entry stays as it was");
    out << original;
  } else {
    out << format_entry(*record.as<Almanac>(), system_);
  }
}

}  // namespace almanac
