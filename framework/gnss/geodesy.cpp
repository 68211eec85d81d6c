#include <gnsspipe/geodesy.hpp>
#include <gnsspipe/text.hpp>

#include <algorithm>

namespace gnsspipe {
namespace {

constexpr double major_axis = 6'378'137.0;
constexpr double flattening = 1 / 298.257223563;
constexpr double minor_axis = major_axis * (1 - flattening);
constexpr double eccentricity_squared = flattening * (2 - flattening);

constexpr double lowest_height = -5'000;
constexpr double highest_height = 100'000;

/// An angle as its sine and cosine.
struct Direction {
  double sin;
  double cos;

  static Direction of(double y, double x) {
    const double length = std::sqrt(x * x + y * y);
    return length > 0 ? Direction{y / length, x / length} : Direction{0, 1};
  }
  static Direction degrees(double angle) {
    return {std::sin(angle * radians_per_degree), std::cos(angle * radians_per_degree)};
  }
};

constexpr double cube(double x) { return x * x * x; }

}  // namespace

// Bowring's iteration, kept in sines and cosines so that the poles are no special case.
Geodetic to_geodetic(Ecef point) {
  constexpr double equator_term = eccentricity_squared * major_axis;
  constexpr double pole_term = equator_term / (1 - flattening);
  const double from_axis = std::sqrt(point.x * point.x + point.y * point.y);
  double rise = point.z / (1 - eccentricity_squared);
  double run = from_axis;
  for (int step = 0; step < 2; ++step) {
    const auto reduced = Direction::of((1 - flattening) * rise, run);
    rise = point.z + pole_term * cube(reduced.sin);
    run = std::max(0.0, from_axis - equator_term * cube(reduced.cos));
  }
  const auto normal = Direction::of(rise, run);
  const double surface = major_axis * std::sqrt(1 - eccentricity_squared * normal.sin * normal.sin);
  return {{std::atan2(rise, run) / radians_per_degree,
           std::atan2(point.y, point.x) / radians_per_degree},
          from_axis * normal.cos + point.z * normal.sin - surface};
}

Ecef to_ecef(const Geodetic& point) {
  const auto lat = Direction::degrees(point.position.latitude);
  const auto lon = Direction::degrees(point.position.longitude);
  const double normal = major_axis / std::sqrt(1 - eccentricity_squared * lat.sin * lat.sin);
  const double from_axis = (normal + point.height) * lat.cos;
  return {from_axis * lon.cos, from_axis * lon.sin,
          (normal * (1 - eccentricity_squared) + point.height) * lat.sin};
}

Enu to_enu(Ecef vector, LatLon origin) {
  const auto lat = Direction::degrees(origin.latitude);
  const auto lon = Direction::degrees(origin.longitude);
  const double outward = lon.cos * vector.x + lon.sin * vector.y;
  return {lon.cos * vector.y - lon.sin * vector.x, lat.cos * vector.z - lat.sin * outward,
          lat.cos * outward + lat.sin * vector.z};
}

Ecef from_enu(Enu vector, LatLon origin) {
  const auto lat = Direction::degrees(origin.latitude);
  const auto lon = Direction::degrees(origin.longitude);
  const double outward = lat.cos * vector.up - lat.sin * vector.north;
  return {lon.cos * outward - lon.sin * vector.east, lon.sin * outward + lon.cos * vector.east,
          lat.cos * vector.north + lat.sin * vector.up};
}

double ground_distance(LatLon a, LatLon b) {
  const Ecef from = to_ecef({a});
  const Ecef to = to_ecef({b});
  constexpr double mean_radius = (2 * major_axis + minor_axis) / 3;
  const double chord = norm(to - from);
  if (chord < mean_radius) return 2 * mean_radius * std::asin(chord / (2 * mean_radius));
  // Near the antipodes a chord says little, but the angle at the centre still does.
  const double cosine = (from.x * to.x + from.y * to.y + from.z * to.z) / (norm(from) * norm(to));
  return mean_radius * std::acos(std::clamp(cosine, -1.0, 1.0));
}

bool is_plausible(const Geodetic& point) {
  return std::abs(point.position.latitude) <= 90 && std::abs(point.position.longitude) <= 180 &&
         point.height >= lowest_height && point.height <= highest_height;
}

// Between two ellipsoids, which stray from the true heights by under a metre.
bool is_plausible(Ecef point) {
  const auto radius_squared = [&](double height) {
    const double a = major_axis + height;
    const double b = minor_axis + height;
    return (point.x * point.x + point.y * point.y) / (a * a) + point.z * point.z / (b * b);
  };
  return radius_squared(lowest_height) >= 1 && radius_squared(highest_height) <= 1;
}

std::optional<Geodetic> parse_geodetic(std::string_view text) {
  const auto parts = split(text, ',');
  if (parts.size() != 2 && parts.size() != 3) return {};
  const auto number = [&](std::size_t index) {
    return index < parts.size() ? parse_number(parts[index]).value_or(NAN) : 0;
  };
  const Geodetic place{{number(0), number(1)}, number(2)};
  return is_plausible(place) ? std::optional(place) : std::nullopt;
}

}  // namespace gnsspipe
