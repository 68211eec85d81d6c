#include "rangecmp2.hpp"

namespace novatel {
namespace {

struct Rangecmp2Satellite {
  const Layout& layout = schemas::novatel_ranges().layout("rangecmp2_satellite");
  const Field& channel = layout["channel"];
  const Field& number = layout["satellite"];
  const Field& frequency = layout["frequency"];
  const Field& system = layout["system"];
  const Field& pseudorange = layout["pseudorange"];
  const Field& doppler = layout["doppler"];
  const Field& signals = layout["signals"];
};

struct Rangecmp2Signal {
  const Layout& layout = schemas::novatel_ranges().layout("rangecmp2_signal");
  const Field& code = layout["signal"];
  const Field& phase_locked = layout["phase_locked"];
  const Field& parity_known = layout["parity_known"];
  const Field& code_locked = layout["code_locked"];
  const Field& lock_time = layout["lock_time"];
  const Field& correlator = layout["correlator"];
  const Field& primary = layout["primary"];
  const Field& half_cycle_added = layout["half_cycle_added"];
  const Field& cn0 = layout["cn0"];
  const Field& pseudorange_sigma = layout["pseudorange_sigma"];
  const Field& adr_sigma = layout["adr_sigma"];
  const Field& pseudorange = layout["pseudorange"];
  const Field& phase_range = layout["phase_range"];
  const Field& doppler = layout["doppler"];
};

/// The log scales each Doppler to the system's first signal. For GLONASS L3, that is L1OC.
double doppler_scale(const SignalType& type) {
  const double own = type.cycles(frequency_offset);
  if (type.system == System::glonass && type.signal.band == '3') {
    return own * speed_of_light / carrier_frequency(type.system, {'4', 'A'}).value();
  }
  return own /
         signals().find(type.system_code, &SignalType::rangecmp2_code, 1)->cycles(frequency_offset);
}

class Rangecmp2Reader {
 public:
  bool read(Bytes blocks, std::vector<Measurement>& measurements, DecoderOutput& out) const {
    while (!blocks.empty()) {
      const std::size_t start = satellite_.layout.size();
      const std::size_t size = start + satellite_.signals.raw(blocks) * signal_.layout.size();
      if (size > blocks.size()) {
        out.damage("RANGECMP2 ends within a satellite's blocks");
        return false;
      }
      out.dissect(satellite_.layout, blocks.first(start));
      for (std::size_t at = start; at < size; at += signal_.layout.size()) {
        const Bytes block = blocks.subspan(at, signal_.layout.size());
        out.dissect(signal_.layout, block);
        measurements.push_back(measure(blocks, block));
      }
      blocks = blocks.subspan(size);
    }
    return true;
  }

 private:
  Measurement measure(Bytes satellite, Bytes block) const {
    const SystemCode system = system_of_block(satellite_.system.raw(satellite));
    const SignalType* type =
        status_.known.find(system, &SignalType::rangecmp2_code, signal_.code.raw(block));
    const std::int64_t number = satellite_.number.integer(satellite);
    const bool is_slot = system == SystemCode::glonass && number != 0;
    const std::int64_t frequency = satellite_.frequency.integer(satellite);
    const double base = satellite_.pseudorange.value(satellite);
    const double doppler = satellite_.doppler.value(satellite) + signal_.doppler.value(block);
    const bool is_saturated = (signal_.lock_time.raw(block) + 1) >> signal_.lock_time.bits() != 0;
    return {.prn = number + (is_slot ? numbering_of(System::glonass).offset : 0),
            .frequency = frequency,
            .status = read_status(satellite, block, type),
            .pseudorange = base + signal_.pseudorange.value(block),
            .pseudorange_sigma = signal_.pseudorange_sigma.value(block),
            .adr = type != nullptr
                       ? -(base + signal_.phase_range.value(block)) * type->cycles(frequency)
                       : not_measured,
            .adr_sigma = signal_.adr_sigma.value(block),
            .doppler = type != nullptr ? doppler * doppler_scale(*type) : not_measured,
            .cn0 = signal_.cn0.value(block),
            .lock_time = signal_.lock_time.value(block),
            .lock_limit = is_saturated ? std::numeric_limits<double>::infinity() : 0};
  }

  Status read_status(Bytes satellite, Bytes block, const SignalType* type) const {
    constexpr std::uint64_t l_band_system = 8;
    const std::uint64_t system = satellite_.system.raw(satellite);
    const std::uint64_t unlisted =
        system == l_band_system ? Signals::l_band_code : Signals::unknown_code;
    Status status =
        status_.tracking(system_of_block(system), type != nullptr ? type->code : unlisted,
                         signal_.primary.raw(block) != 0);
    status.set(status_.channel, satellite_.channel.raw(satellite));
    status.set_flag(status_.grouped, satellite_.signals.raw(satellite) > 1);
    status.set(status_.phase_locked, signal_.phase_locked.raw(block));
    status.set(status_.parity_known, signal_.parity_known.raw(block));
    status.set(status_.code_locked, signal_.code_locked.raw(block));
    status.set(status_.correlator, signal_.correlator.raw(block));
    status.set(status_.half_cycle_added, signal_.half_cycle_added.raw(block));
    return status;
  }

  Rangecmp2Satellite satellite_;
  Rangecmp2Signal signal_;
  const StatusFields& status_ = status_fields();
};

}  // namespace

bool read_rangecmp2(Bytes blocks, std::vector<Measurement>& measurements, DecoderOutput& out) {
  static const Rangecmp2Reader reader;
  return reader.read(blocks, measurements, out);
}

}  // namespace novatel
