#include "obs_header.hpp"

#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace rinex {
namespace {

std::string station_lines(const Options& options) {
  StringOutput out;
  const auto field = [&](std::string_view name, std::size_t width = 20) {
    return header_field(options, name, width);
  };
  write_header_line(out, field("marker", label_column), "MARKER NAME");
  if (options.text("marker_number"))
    write_header_line(out, field("marker_number"), "MARKER NUMBER");
  if (options.text("marker_type")) write_header_line(out, field("marker_type"), "MARKER TYPE");
  write_header_line(out, field("observer") + field("agency", 40), "OBSERVER / AGENCY");
  write_header_line(out,
                    field("receiver_number") + field("receiver_type") + field("receiver_version"),
                    "REC # / TYPE / VERS");
  write_header_line(out, field("antenna_number") + field("antenna_type"), "ANT # / TYPE");
  return out.text();
}

std::optional<Ecef> given_position(const Options& options) {
  const auto text = options.text("marker_xyz");
  if (!text) return {};
  if (const auto parts = split(*text, ','); parts.size() == 3) {
    const auto metres = [&](std::size_t index) { return parse_number(parts[index]).value_or(NAN); };
    const Ecef position{metres(0), metres(1), metres(2)};
    if (std::isfinite(norm(position)) && is_plausible(position)) return position;
  }
  throw UsageError(
      "option 'marker_xyz' takes X,Y,Z of a place on Earth, in metres from its centre");
}

void write_vector(Output& out, Ecef vector, std::string_view label) {
  write_header_line(out, fmt::format("{:14.4f}{:14.4f}{:14.4f}", vector.x, vector.y, vector.z),
                    label);
}

/// `lead` begins the first line, and as many blanks each further one.
void write_list(Output& out, const std::string& lead, const std::vector<std::string>& items,
                std::size_t per_line, std::string_view label) {
  std::string line = lead;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (index > 0 && index % per_line == 0) {
      write_header_line(out, line, label);
      line.assign(lead.size(), ' ');
    }
    line += ' ' + items[index];
  }
  write_header_line(out, line, label);
}

void write_types(Output& out, const ObservationTypes& types) {
  for (std::size_t system = 0; system < all_systems.size(); ++system) {
    std::vector<std::string> codes;
    for (const auto type : types.of(system)) codes.push_back(to_code(type));
    if (codes.empty()) continue;
    write_list(out, fmt::format("{}{:5}", static_cast<char>(all_systems[system]), codes.size()),
               codes, 13, "SYS / # / OBS TYPES");
  }
  write_header_line(out, "DBHZ", "SIGNAL STRENGTH UNIT");
}

void write_time(Output& out, Time time, std::string_view label) {
  const Calendar date = time.calendar(TimeScale::gps);
  write_header_line(
      out,
      fmt::format("{:6}{:6}{:6}{:6}{:6}{:13.7f}     GPS", date.year, date.month, date.day,
                  date.hour, date.minute, date.second + to_seconds(date.fraction)),
      label);
}

void write_timeline(Output& out, const Timeline& timeline) {
  const Duration step = timeline.common_step;
  if (step == timeline.shortest_step && step <= std::chrono::days(1) &&
      step % std::chrono::milliseconds(1) == Duration::zero()) {
    write_header_line(out, fmt::format("{:10.3f}", to_seconds(step)), "INTERVAL");
  }
  write_time(out, timeline.first, "TIME OF FIRST OBS");
  write_time(out, timeline.last, "TIME OF LAST OBS");
}

void write_glonass(Output& out, const Survey& survey) {
  std::vector<std::string> slots;
  for (std::size_t slot = 0; slot < survey.glonass_slots.size(); ++slot) {
    const auto channel = survey.glonass_channels[slot];
    if (survey.glonass_slots[slot] && channel)
      slots.push_back(fmt::format("R{:02} {:2}", slot, *channel));
  }
  write_list(out, fmt::format("{:3}", slots.size()), slots, 8, "GLONASS SLOT / FRQ #");
  // Blank values say that the biases are unknown.
  write_header_line(out, " C1C          C1P          C2C          C2P", "GLONASS COD/PHS/BIS");
}

Option offset_option(std::string name, std::string help) {
  return {.name = std::move(name),
          .type = OptionType::number,
          .fallback = "0",
          .help = std::move(help),
          .minimum = -1000,
          .maximum = 1000};
}

}  // namespace

void Timeline::add(Time time) {
  const Duration step = std::chrono::abs(time - previous);
  if (step != Duration::zero()) shortest_step = std::min(shortest_step, step);
  common_step = Duration(std::gcd(common_step.count(), step.count()));
  first = std::min(first, time);
  last = std::max(last, time);
  previous = time;
}

OptionTable ObservationHeader::options() {
  return Preamble::options({
      {.name = "marker", .help = "The marker's name"},
      {.name = "marker_number", .help = "The marker's number"},
      {.name = "marker_type", .help = "The marker's type, such as GEODETIC or GROUND_CRAFT"},
      {.name = "marker_xyz",
       .help = "The approximate position as X,Y,Z in metres; else it comes from the input"},
      {.name = "observer", .help = "The observer's name"},
      {.name = "agency", .help = "The observer's agency"},
      {.name = "receiver_number", .help = "The receiver's serial number"},
      {.name = "receiver_type", .help = "The receiver's model"},
      {.name = "receiver_version", .help = "The receiver's firmware version"},
      {.name = "antenna_number", .help = "The antenna's serial number"},
      {.name = "antenna_type", .help = "The antenna's model and radome, as the IGS names them"},
      offset_option("antenna_height", "Metres from the marker up to the antenna"),
      offset_option("antenna_east", "Metres from the marker east to the antenna"),
      offset_option("antenna_north", "Metres from the marker north to the antenna"),
  });
}

ObservationHeader::ObservationHeader(const Setup& setup)
    : preamble_(setup),
      station_lines_(station_lines(setup.options)),
      position_(given_position(setup.options)),
      antenna_offset_{*setup.options.number("antenna_height"),
                      *setup.options.number("antenna_east"),
                      *setup.options.number("antenna_north")} {}

void ObservationHeader::write(Output& out, const Survey& survey,
                              std::optional<Ecef> found_position) const {
  std::vector<System> systems;
  for (std::size_t index = 0; index < all_systems.size(); ++index) {
    if (!survey.types.of(index).empty()) systems.push_back(all_systems[index]);
  }
  Preamble preamble = preamble_;
  for (const System system : systems) preamble.add(system);
  preamble.write(out, "OBSERVATION DATA");
  out << station_lines_;
  // Readers take zeros for an unknown position.
  write_vector(out, position_.value_or(found_position.value_or(Ecef{})), "APPROX POSITION XYZ");
  write_vector(out, antenna_offset_, "ANTENNA: DELTA H/E/N");
  write_types(out, survey.types);
  write_timeline(out, *survey.timeline);
  // A system's letter alone says that the alignment of its phases is unknown.
  for (const System system : systems)
    write_header_line(out, std::string{static_cast<char>(system)}, "SYS / PHASE SHIFT");
  write_glonass(out, survey);
  write_header_line(out, fmt::format("{:6}", survey.timeline->first.leap_seconds().count()),
                    "LEAP SECONDS");
  write_header_line(out, "", "END OF HEADER");
}

}  // namespace rinex
