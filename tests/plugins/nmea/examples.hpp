#pragma once

#include <gnsspipe/nmea.hpp>

#include "support/support.hpp"

namespace test {

inline std::string log_of(const std::vector<std::string>& bodies) {
  std::string log;
  for (const std::string& body : bodies) log += make_sentence(body);
  return log;
}

/// The six sentences of one epoch. Speed and dilutions tell it from its neighbours.
inline std::vector<std::string> epoch_of(const std::string& time, const std::string& day, int n) {
  const std::string digit = std::to_string(n);
  return {"GNRMC," + time + ",A,3352.1234,S,15112.6000,E,1" + digit + ".0,84.4," + day + "1221,,,D",
          "GNGGA," + time + ",3352.1234,S,15112.6000,E,2,08," + digit + ".5,45.4,M,22.1,M,,",
          "GLGLL,3352.1234,S,15112.6000,E," + time + ",A,D",
          "GPVTG,84.4,T,,M,1" + digit + ".0,N,,K,D",
          "GAGSA,A,3,04,05,,09,12,,,24,,,,,9." + digit + "," + digit + ".5,8." + digit + ",3",
          "BDZDA," + time + "," + day + ",12,2021,00,00"};
}

inline std::string midnight_log() {
  return log_of(epoch_of("235959.50", "30", 1)) + log_of(epoch_of("000000.50", "31", 2)) +
         log_of(epoch_of("000001.50", "31", 3));
}

inline Decoded decode(std::string_view text) { return bench().decode("nmea", as_bytes(text)); }

}  // namespace test
