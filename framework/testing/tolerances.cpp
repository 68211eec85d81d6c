#include <gnsspipe/tolerances.hpp>

#include <numbers>

namespace gnsspipe {
namespace {

constexpr double semicircle = std::numbers::pi;

/// A position on a grid of 2 m, and whole seconds, metres a second and degrees.
void allow_for_fix(Tolerances& tolerances) {
  tolerances.allow({{"time", 1},
                    {"latitude", 3 * degrees_per_metre},
                    {"longitude", 3 * degrees_per_metre},
                    {"height_ellipsoid_m", 2},
                    {"height_msl_m", 2},
                    {"speed_mps", 0.5},
                    {"course_deg", 1},
                    {"climb_mps", 0.5},
                    {"hdop", 0.1},
                    {"vdop", 0.1},
                    {"pdop", 0.1}});
}

/// The steps of compressed range logs.
void allow_for_observation(Tolerances& tolerances) {
  tolerances.allow({{"tow_s", 0.01},
                    {"pseudorange_m", 0.01},
                    {"phase_cycles", 0.01},
                    {"doppler_hz", 0.01},
                    {"cn0_dbhz", 1},
                    {"lock_time_s", 1},
                    {"pseudorange_sigma_m", 0.05},
                    {"phase_sigma_cycles", 0.005}});
}

/// One step of each field of the GPS and GLONASS broadcast messages.
void allow_for_ephemeris(Tolerances& tolerances) {
  tolerances.allow({{"transmitted_s", 30},
                    {"af0_s", 0x1p-30},
                    {"af1", 0x1p-43},
                    {"af2", 0x1p-55},
                    {"group_delay_s", 0x1p-31},
                    {"group_delay_2_s", 0x1p-31},
                    {"sqrt_a", 0x1p-19},
                    {"eccentricity", 0x1p-33}});
  const auto allow_each = [&](std::initializer_list<const char*> fields, double error) {
    for (const char* field : fields) tolerances.allow({{field, error}});
  };
  allow_each({"inclination_rad", "ascending_node_rad", "perigee_rad", "mean_anomaly_rad"},
             0x1p-31 * semicircle);
  allow_each(
      {"mean_motion_difference_radps", "inclination_rate_radps", "ascending_node_rate_radps"},
      0x1p-43 * semicircle);
  allow_each({"cuc_rad", "cus_rad", "cic_rad", "cis_rad"}, 0x1p-29);
  allow_each({"crc_m", "crs_m"}, 0x1p-5);
  allow_each({"x_m", "y_m", "z_m"}, 0x1p-11 * 1000);
  allow_each({"vx_mps", "vy_mps", "vz_mps"}, 0x1p-20 * 1000);
  allow_each({"ax_mps2", "ay_mps2", "az_mps2"}, 0x1p-30 * 1000);
}

/// The same for their almanacs.
void allow_for_almanac(Tolerances& tolerances) {
  tolerances.allow({{"toa_s", 1},
                    {"af0_s", 0x1p-20},
                    {"af1", 0x1p-38},
                    {"sqrt_a", 0x1p-11},
                    {"eccentricity", 0x1p-21},
                    {"inclination_rad", 0x1p-19 * semicircle},
                    {"ascending_node_rad", 0x1p-23 * semicircle},
                    {"perigee_rad", 0x1p-23 * semicircle},
                    {"mean_anomaly_rad", 0x1p-23 * semicircle},
                    {"ascending_node_rate_radps", 0x1p-38 * semicircle},
                    {"glonass_node_longitude_rad", 0x1p-20 * semicircle},
                    {"glonass_inclination_rad", 0x1p-20 * semicircle},
                    {"glonass_eccentricity", 0x1p-20},
                    {"glonass_perigee_rad", 0x1p-15 * semicircle},
                    {"glonass_period_s", 0x1p-9},
                    {"glonass_period_rate", 0x1p-14}});
}

}  // namespace

Tolerances usual_tolerances(const Record& record) {
  // A vendor field often tells how a record was stored, which an encoder is free to choose.
  Tolerances tolerances{.any_vendor_fields = true, .era = week_era};
  switch (record.kind()) {
    case Kind::fix: allow_for_fix(tolerances); break;
    case Kind::observation: allow_for_observation(tolerances); break;
    case Kind::ephemeris: allow_for_ephemeris(tolerances); break;
    case Kind::almanac: allow_for_almanac(tolerances); break;
    case Kind::message:
      // A message of no format is derived from other records.
      if (record.as<Message>()->is_shared()) tolerances.kept = Kept::not_always;
      break;
  }
  // Receivers repeat their orbits, and a file need not.
  if (record.kind() == Kind::ephemeris || record.kind() == Kind::almanac)
    tolerances.kept = Kept::one_per_time;
  return tolerances;
}

}  // namespace gnsspipe
