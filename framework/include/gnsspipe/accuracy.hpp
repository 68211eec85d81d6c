#pragma once

// The indexes by which satellites broadcast their accuracy. Metres are absent where none is
// predicted.

#include <optional>

namespace gnsspipe {

/// GPS, BeiDou and QZSS. The nominal value, as RINEX has it: 2, 2.8, 4, 5.7, 8, 11.3, 16, 32, ...
std::optional<double> ura_metres(int index);
/// The first index whose upper bound (2.4, 3.4, 4.85, ...) is not below `metres`; else 15.
int ura_index(std::optional<double> metres);

/// Galileo.
std::optional<double> sisa_metres(int index);
/// The nearest index; 255 for none, or for more than the 6 m that an index can say.
int sisa_index(std::optional<double> metres);

}  // namespace gnsspipe
