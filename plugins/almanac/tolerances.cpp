#include "tolerances.hpp"

#include "yuma.hpp"

namespace almanac {

Tolerances tolerances_for(const Record& record, const Encoding& encoding) {
  const auto& almanac = std::get<Almanac>(record.data);
  const System system = almanac.satellite.system;
  // A file is for one system. The encoder reports the others.
  if ((system == System::qzss ? System::gps : system) != yuma_system(encoding.options) ||
      !almanac.kepler) {
    return {.kept = Kept::not_always};
  }
  // Half a unit of the last digit. A number with an exponent has ten digits.
  const auto ten_digits = [](double value) { return std::abs(value) * 5e-10 + 1e-99; };
  const KeplerOrbit& orbit = *almanac.kepler;
  return {.values = {{"toa_s", 5e-5},
                     {"sqrt_a", 5e-7},
                     {"inclination_rad", 5e-11},
                     {"perigee_rad", 5e-10},
                     {"eccentricity", ten_digits(orbit.eccentricity)},
                     {"ascending_node_rad", ten_digits(orbit.ascending_node)},
                     {"ascending_node_rate_radps", ten_digits(orbit.ascending_node_rate)},
                     {"mean_anomaly_rad", ten_digits(orbit.mean_anomaly)},
                     {"af0_s", ten_digits(almanac.af0)},
                     {"af1", ten_digits(almanac.af1)},
                     {"issue"}},
          .any_vendor_fields = true,
          .kept = Kept::one_per_time,
          .era = week_era};
}

}  // namespace almanac
