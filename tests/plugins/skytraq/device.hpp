#pragma once

#include <gnsspipe/rehearsal.hpp>

#include "examples.hpp"

namespace test {

/// Whole sectors, none like another; the last is full or half empty.
inline ByteBuffer flash_of(unsigned sectors, bool last_is_full) {
  ByteBuffer flash;
  for (unsigned sector = 0; sector < sectors; ++sector) {
    const unsigned records = last_is_full || sector + 1 < sectors ? 204 : 100;
    for (unsigned i = 0; i < records; ++i)
      append(flash, multi_hz_record(100 * (204 * sector + i), 51, 8, sector));
    flash.resize(4096 * (sector + 1), 0xFF);
  }
  return flash;
}

inline Rehearsal logger(const OptionValues& options, const ByteBuffer& flash, int baud = 9600) {
  return {registry(), "skytraq", {options, flash, baud}};
}

inline const std::string download = "gnsspipe --plugin skytraq --action download --device $DEVICE ";

}  // namespace test
