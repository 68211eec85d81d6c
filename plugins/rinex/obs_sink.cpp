#include <fmt/format.h>

#include <algorithm>
#include <bitset>

#include "locator.hpp"
#include "obs_header.hpp"

namespace rinex {
namespace {

constexpr Duration epoch_resolution{100};
constexpr int lli_bits = 7;

/// Whether it takes no more than 14 characters with 3 decimals.
bool fits_cell(double value) { return value > -999'999'999.9994 && value < 9'999'999'999.9994; }

/// With only its satellite and signal, or nothing if RINEX cannot name them.
std::optional<Measurement> identify(const Observation& observation) {
  const auto [system, number] = observation.satellite;
  const auto [band, attribute] = observation.signal;
  const auto place =
      std::find(all_systems.begin(), all_systems.end(), system) - all_systems.begin();
  if (place == std::ssize(all_systems) || number < 1 || number > highest_number || band < '1' ||
      band > '9' || attribute < 'A' || attribute > 'Z') {
    return {};
  }
  return Measurement{
      .signal = static_cast<std::uint16_t>((band - '1') * int{attribute_count} + attribute - 'A'),
      .system = static_cast<std::uint8_t>(place),
      .number = static_cast<std::uint8_t>(number)};
}

class ObservationSink final : public Sink {
 public:
  ObservationSink(const Setup& setup, Output& out)
      : out_(out), diagnostics_(setup.diagnostics), header_(setup) {}

  void write(const Record& record) override {
    if (const auto* epoch = record.as<Epoch>()) add(*epoch);
    if (const auto* fix = record.as<Fix>()) locator_.add(*fix);
    if (const auto* ephemeris = record.as<Ephemeris>()) {
      locator_.add(*ephemeris);
      note_channel(ephemeris->satellite, ephemeris->glonass_channel);
    }
  }

  void finish() override {
    if (!survey_.timeline) throw Error("none of the observations fits rinex-obs");
    for (std::size_t slot = 0; slot < survey_.glonass_slots.size(); ++slot) {
      if (!survey_.glonass_slots[slot] || survey_.glonass_channels[slot]) continue;
      diagnostics_.warn(
          fmt::format("the channel of R{:02} is unknown, so the header lacks it", slot));
    }
    header_.write(out_, survey_, locator_.position());
    write_epochs(measurements_, survey_.types, out_);
  }

 private:
  void add(const Epoch& epoch) {
    const Time time = epoch.time.rounded(epoch_resolution);
    const std::uint64_t size_before = measurements_.size();
    for (const Observation& observation : epoch.observations) add(observation, time);
    if (measurements_.size() == size_before) return;
    if (!survey_.timeline) survey_.timeline = {time, time, time};
    if (time < survey_.timeline->previous) {
      diagnostics_.warn(fmt::format(
          "time steps back to {}; programs that read RINEX expect it to rise", to_string(time)));
    }
    survey_.timeline->add(time);
    locator_.add(epoch);
  }

  void add(const Observation& observation, Time time) {
    auto measurement = identify(observation);
    if (!measurement) return warn(observation, "RINEX has no such satellite or signal");
    measurement->time = time;
    const auto put = [&](std::size_t index, std::optional<double> value) {
      if (!value) return;
      if (!fits_cell(*value)) [[unlikely]]
        return warn_of_overflow(observation, index, *value);
      measurement->values[index] = *value;
      measurement->present |= static_cast<std::uint16_t>(1U << index);
    };
    put(0, observation.pseudorange);
    put(phase_observable, observation.phase);
    put(2, observation.doppler);
    put(3, observation.cn0);
    measurement->lli = lli_of(*measurement, observation.lli);
    if (measurement->present == 0) return;
    if (observation.satellite.system == System::glonass) {
      survey_.glonass_slots[measurement->number] = true;
      note_channel(observation.satellite, observation.glonass_channel);
    }
    survey_.types.add(*measurement);
    measurements_ << Bytes(reinterpret_cast<const std::uint8_t*>(&*measurement),
                           sizeof(Measurement));
  }

  /// The flags stand beside a phase, so a slip without one waits for the signal's next phase.
  std::uint16_t lli_of(const Measurement& measurement, int lli) {
    auto waiting = waiting_slips_[measurement.system][measurement.number][measurement.signal];
    if (waiting) lli |= lli_slip;
    waiting = (lli & lli_slip) != 0 && (measurement.present >> phase_observable & 1) == 0;
    return static_cast<std::uint16_t>(lli & lli_bits);
  }

  void note_channel(Satellite satellite, std::optional<int> channel) {
    if (satellite.system == System::glonass && satellite.number >= 1 &&
        satellite.number <= highest_number && channel && *channel >= -7 && *channel <= 24) {
      survey_.glonass_channels[static_cast<std::size_t>(satellite.number)] = channel;
    }
  }

  void warn_of_overflow(const Observation& observation, std::size_t observable, double value) {
    constexpr std::array names{"pseudorange", "phase", "Doppler", "C/N0"};
    warn(observation, fmt::format("{} {} does not fit its RINEX field", names[observable], value));
  }

  void warn(const Observation& observation, std::string_view cause) {
    diagnostics_.warn(fmt::format("{} {}: {}; left out", to_string(observation.satellite),
                                  to_string(observation.signal), cause));
  }

  Output& out_;
  Diagnostics& diagnostics_;
  ObservationHeader header_;
  Survey survey_;
  Locator locator_;
  std::array<std::array<std::bitset<signal_count>, highest_number + 1>, all_systems.size()>
      waiting_slips_{};
  Spool measurements_;
};

}  // namespace

SinkType observation_sink() {
  return {.name = "rinex-obs",
          .summary = "RINEX 3.04 observation file",
          .extensions = {".obs", ".??o", "_mo.rnx", "_go.rnx"},
          .kinds = {Kind::observation},
          .side_kinds = {Kind::fix, Kind::ephemeris},
          .options = ObservationHeader::options(),
          .make = make<ObservationSink>};
}

}  // namespace rinex
