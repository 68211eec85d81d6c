#include "signals.hpp"

namespace novatel {
namespace {

constexpr std::uint8_t no_code = 0xFF;

struct SignalRow {
  SystemCode system;
  std::string_view signal;
  std::uint8_t code;
  std::uint8_t rangecmp2_code;
  std::uint8_t rangecmp4_code;
};

std::vector<SignalRow> signal_rows() {
  using enum SystemCode;
  return {
      {gps, "1C", 0, 1, 1},       {gps, "1L", 16, 15, 15},
      {gps, "2P", 5, 6, 6},       {gps, "2W", 9, 4, 4},
      {gps, "2S", 17, 5, 5},      {gps, "5Q", 14, 7, 7},
      {glonass, "1C", 0, 1, 1},   {glonass, "2C", 1, 3, 3},
      {glonass, "2P", 5, 4, 4},   {glonass, "3Q", 6, 6, 6},
      {sbas, "1C", 0, 1, 1},      {sbas, "5I", 6, 2, 2},
      {galileo, "1C", 2, 1, 1},   {galileo, "1C", 1, no_code, no_code},  // From Bynav's receivers.
      {galileo, "6B", 6, 12, 12}, {galileo, "6C", 7, 5, 5},
      {galileo, "5Q", 12, 2, 2},  {galileo, "7Q", 17, 3, 3},
      {galileo, "8Q", 20, 4, 4},  {beidou, "2I", 0, 1, 1},
      {beidou, "7I", 1, 3, 3},    {beidou, "6I", 2, 13, 5},
      {beidou, "2I", 4, 2, 2},  // This and the next two are geostationary.
      {beidou, "7I", 5, 4, 4},    {beidou, "6I", 6, 16, 6},
      {beidou, "1P", 7, 19, 7},   {beidou, "5P", 9, 20, 9},
      {beidou, "7D", 11, 21, 11}, {qzss, "1C", 0, 1, 1},
      {qzss, "1L", 16, 8, 8},     {qzss, "1E", 24, no_code, no_code},
      {qzss, "2S", 17, 3, 3},     {qzss, "5Q", 14, 4, 4},
      {qzss, "6L", 27, 11, 11},   {qzss, "6S", 28, no_code, 10},
      {navic, "5A", 0, 1, 1},
  };
}

SignalType make_signal_type(const SignalRow& row, System system, Numbering numbering) {
  SignalType type{row.system,         row.code, row.rangecmp2_code,
                  row.rangecmp4_code, system,   {row.signal[0], row.signal[1]},
                  numbering};
  int channel = -frequency_offset;
  for (double& cycles : type.cycles_by_channel) {
    cycles = carrier_frequency(system, type.signal, channel++).value() / speed_of_light;
  }
  return type;
}

}  // namespace

Numbering numbering_of(System system) {
  switch (system) {
    case System::gps: return {0, 1, 32};
    case System::glonass: return {37, 1, 27};
    case System::sbas: return {100, 20, 58};
    case System::galileo: return {0, 1, 36};
    case System::beidou: return {0, 1, 63};
    case System::qzss: return {192, 1, 10};
    case System::navic: break;
  }
  return {0, 1, 14};
}

Signals::Signals() {
  constexpr std::array systems{System::gps,    System::glonass, System::sbas, System::galileo,
                               System::beidou, System::qzss,    System::navic};
  for (const SignalRow& row : signal_rows()) {
    const System system = systems.at(static_cast<std::size_t>(row.system));
    types_.push_back(make_signal_type(row, system, numbering_of(system)));
  }
  // QZSS's L1S is logged as an SBAS signal, under numbers of its own.
  types_.push_back(
      make_signal_type({SystemCode::sbas, "1Z", 0, no_code, no_code}, System::qzss, {182, 1, 10}));
  for (SignalType& type : types_) {
    type.index = static_cast<std::size_t>(find(type.system, type.signal) - types_.data());
    const SignalType*& place = by_code_[static_cast<std::size_t>(type.system_code)][type.code];
    if (place == nullptr) place = &type;
  }
}

const SignalType* Signals::find(System system, Signal signal) const {
  for (const SignalType& type : types_) {
    if (type.system == system && type.signal == signal) return &type;
  }
  return nullptr;
}

const SignalType* Signals::find(SystemCode system, std::uint64_t SignalType::*member,
                                std::uint64_t code) const {
  for (const SignalType& type : types_) {
    if (type.system_code == system && type.*member == code) return &type;
  }
  return nullptr;
}

const Signals& signals() {
  static const Signals all;
  return all;
}

SystemCode system_of_block(std::uint64_t code) {
  using enum SystemCode;
  constexpr std::array systems{gps,     glonass, sbas, other, other,
                               galileo, beidou,  qzss, other, navic};
  return code < systems.size() ? systems[code] : other;
}

}  // namespace novatel
