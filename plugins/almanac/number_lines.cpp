#include "number_lines.hpp"

#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace almanac {
namespace {

constexpr std::array<std::size_t, 8> sem_shape{1, 1, 1, 3, 3, 3, 1, 1};
constexpr std::array<std::size_t, 3> agl_shape{4, 10, 6};

/// The numbers of an entry, in the order of the file. Angles are in semicircles.
enum class Sem {
  prn,
  svn,
  ura,
  eccentricity,
  inclination,
  node_rate,
  sqrt_a,
  node,
  perigee,
  mean_anomaly,
  af0,
  af1,
  health,
  configuration
};
enum class Agl {
  slot = 4,
  channel,
  healthy,
  day,
  month,
  year,
  node_time,
  tau_c,
  tau_gps,
  tau,
  node,
  inclination,
  perigee,
  eccentricity,
  period,
  period_rate
};

void decode_agl(std::span<const double> numbers, DecoderOutput& out) {
  const auto at = [&](Agl index) { return numbers[static_cast<std::size_t>(index)]; };
  const Calendar date{whole_number("the year", at(Agl::year), 1980, 2198),
                      whole_number("the month", at(Agl::month), 1, 12),
                      whole_number("the day", at(Agl::day), 1, 31)};
  const auto midnight = Time::from_calendar(TimeScale::glonass, date);
  if (!midnight || at(Agl::node_time) < 0 || at(Agl::node_time) > 86'400)
    throw ValueError("the date or time is impossible");
  // Beyond what can be broadcast, as when the file ends before this number's exponent.
  if (std::abs(at(Agl::period_rate)) > 0x1p-8)
    throw ValueError("the last number is impossible, or cut short");
  const int channel = whole_number("the channel", at(Agl::channel), -7, 31);
  Record record{Almanac{
      .satellite = {System::glonass, whole_number("the slot", at(Agl::slot), 1, 31)},
      .toa = *midnight + *from_seconds(at(Agl::node_time)),
      .af0 = -at(Agl::tau),
      .glonass =
          GlonassOrbit{.node_longitude = at(Agl::node) * gps_pi,
                       .inclination = 63 * radians_per_degree + at(Agl::inclination) * gps_pi,
                       .eccentricity = at(Agl::eccentricity),
                       .perigee = at(Agl::perigee) * gps_pi,
                       .period = 43'200 + at(Agl::period),
                       .period_rate = at(Agl::period_rate)},
      .health = 1 - whole_number("the health", at(Agl::healthy), 0, 1),
      .glonass_channel = channel > 24 ? channel - 32 : channel}};
  record.vendor.add("tau_c", at(Agl::tau_c));
  record.vendor.add("tau_gps", at(Agl::tau_gps));
  emit_checked(std::move(record), out);
}

}  // namespace

void NumberLines::read(const Frame& frame, DecoderOutput& out) {
  Line& line = lines_.emplace_back(Line{frame.place});
  for (const std::string_view word : split_words(as_text(frame.bytes))) {
    const auto number = parse_number(word);
    line.has_text = line.has_text || !number;
    if (!line.has_text) line.numbers.push_back(*number);
    out.annotate(line.has_text ? "text" : "number", as_bytes(word),
                 line.has_text ? Value(std::string(word)) : Value(*number));
  }
  try {
    if (ends_with(agl_shape)) {
      decode_agl(take(agl_shape.size(), out), out);
    } else if (ends_with(sem_shape)) {
      decode_sem(take(sem_shape.size(), out), out);
    } else if (ends_with_sem_header()) {
      const auto numbers = take(2, out);
      close_sem(out);
      sem_ = {taken_from_, numbers[0], numbers[1], numbers[2]};
    }
  } catch (const ValueError& error) {
    out.damage(Damage{taken_from_, fmt::format("{}; skipped the entry", error.what())});
  }
  lose_all_but(sem_shape.size(), out);
}

void NumberLines::close(DecoderOutput& out) {
  lose_all_but(0, out);
  close_sem(out);
  is_losing_ = false;
}

bool NumberLines::ends_with(std::span<const std::size_t> shape) const {
  return lines_.size() >= shape.size() && std::equal(shape.rbegin(), shape.rend(), lines_.rbegin(),
                                                     [](std::size_t count, const Line& line) {
                                                       return line.numbers.size() == count &&
                                                              !line.has_text;
                                                     });
}

/// A count with a title, which may be missing at the start, and then the week and toa.
bool NumberLines::ends_with_sem_header() const {
  if (lines_.size() < 2 || !ends_with(std::array{std::size_t{2}})) return false;
  const Line& first = lines_[lines_.size() - 2];
  return first.numbers.size() == 1 &&
         (first.has_text || !sem_ || static_cast<double>(sem_->entries) == sem_->count);
}

std::vector<double> NumberLines::take(std::size_t count, DecoderOutput& out) {
  lose_all_but(count, out);
  is_losing_ = false;
  taken_from_ = lines_.front().place;
  std::vector<double> numbers;
  for (const Line& line : lines_)
    numbers.insert(numbers.end(), line.numbers.begin(), line.numbers.end());
  lines_.clear();
  return numbers;
}

void NumberLines::lose_all_but(std::size_t count, DecoderOutput& out) {
  for (; lines_.size() > count; lines_.pop_front()) {
    has_loss_ = true;
    if (!std::exchange(is_losing_, true)) {
      out.damage(Damage{lines_.front().place,
                        "no whole YUMA, SEM or .agl entry begins here; skipped to the next"});
    }
  }
}

void NumberLines::close_sem(DecoderOutput& out) {
  if (sem_ && !has_loss_ && static_cast<double>(sem_->entries) < sem_->count) {
    out.damage(Damage{sem_->place, fmt::format("the header announces {} entries, but {} follow",
                                               sem_->count, sem_->entries)});
  }
  sem_.reset();
  has_loss_ = false;
}

void NumberLines::decode_sem(std::span<const double> numbers, DecoderOutput& out) {
  if (!sem_) throw ValueError("no SEM header has given the week");
  ++sem_->entries;
  const auto at = [&](Sem index) { return numbers[static_cast<std::size_t>(index)]; };
  Record record{Almanac{.satellite = {System::gps, whole_number("the PRN", at(Sem::prn), 1, 63)},
                        .toa = resolve_toa(reference_, System::gps, sem_->week, sem_->toa),
                        .af0 = at(Sem::af0),
                        .af1 = at(Sem::af1),
                        .kepler = KeplerOrbit{.sqrt_a = at(Sem::sqrt_a),
                                              .eccentricity = at(Sem::eccentricity),
                                              .inclination = (0.3 + at(Sem::inclination)) * gps_pi,
                                              .ascending_node = at(Sem::node) * gps_pi,
                                              .perigee = at(Sem::perigee) * gps_pi,
                                              .mean_anomaly = at(Sem::mean_anomaly) * gps_pi,
                                              .ascending_node_rate = at(Sem::node_rate) * gps_pi},
                        .health = whole_number("the health", at(Sem::health), 0, 255)}};
  record.vendor.add("svn", std::int64_t{whole_number("the SVN", at(Sem::svn), 0, 999)});
  record.vendor.add("ura_index", std::int64_t{whole_number("the URA", at(Sem::ura), 0, 15)});
  record.vendor.add("configuration",
                    std::int64_t{whole_number("the configuration", at(Sem::configuration), 0, 15)});
  emit_checked(std::move(record), out);
}

}  // namespace almanac
