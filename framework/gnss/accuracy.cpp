#include <gnsspipe/accuracy.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace gnsspipe {
namespace {

constexpr int no_ura = 15;
constexpr int no_sisa = 255;
constexpr int last_sisa = 125;
/// A bound that was printed, or held as a float, may come back slightly above itself.
constexpr double accuracy_slack = 1 + 1e-6;

constexpr std::array<double, no_ura> nominal_ura{2,  2.8, 4,   5.7, 8,    11.3, 16,  32,
                                                 64, 128, 256, 512, 1024, 2048, 4096};
constexpr std::array<double, no_ura> highest_ura{2.4, 3.4, 4.85, 6.85, 9.65, 13.65, 24,  48,
                                                 96,  192, 384,  768,  1536, 3072,  6144};

struct SisaBand {
  int first_index;
  int first_centimetres;
  int step;
};

/// The coarsest first.
constexpr std::array<SisaBand, 4> sisa_bands{
    {{100, 200, 16}, {75, 100, 4}, {50, 50, 2}, {0, 0, 1}}};

}  // namespace

std::optional<double> ura_metres(int index) {
  if (index < 0 || index >= no_ura) return {};
  return nominal_ura[static_cast<std::size_t>(index)];
}

int ura_index(std::optional<double> metres) {
  if (!metres || !(*metres >= 0)) return no_ura;
  const auto bound =
      std::lower_bound(highest_ura.begin(), highest_ura.end(), *metres / accuracy_slack);
  return static_cast<int>(bound - highest_ura.begin());
}

std::optional<double> sisa_metres(int index) {
  if (index > last_sisa) return {};
  for (const SisaBand& band : sisa_bands) {
    if (index < band.first_index) continue;
    return (band.first_centimetres + (index - band.first_index) * band.step) / 100.0;
  }
  return {};
}

int sisa_index(std::optional<double> metres) {
  if (!metres || !(*metres <= 6 * accuracy_slack)) return no_sisa;
  for (const SisaBand& band : sisa_bands) {
    const double excess = *metres * 100 - band.first_centimetres;
    if (excess >= 0) return band.first_index + static_cast<int>(std::lround(excess / band.step));
  }
  return no_sisa;
}

}  // namespace gnsspipe
