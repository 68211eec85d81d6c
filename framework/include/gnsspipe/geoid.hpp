#pragma once

#include <gnsspipe/geodesy.hpp>

#include <memory>
#include <optional>
#include <string>

namespace gnsspipe {

/// The EGM96 geoid, from PROJ's `egm96_15.gtx`. Rows are read as they are needed.
class Geoid {
 public:
  /// Takes `$GNSSPIPE_GEOID`, or else looks in `$PROJ_DATA` and the system's PROJ folders.
  static std::optional<Geoid> find();
  /// Throws Error unless the file is a whole-Earth GTX grid.
  explicit Geoid(const std::string& path);
  Geoid(Geoid&& other) noexcept;
  Geoid& operator=(Geoid&& other) noexcept;
  ~Geoid();

  /// The height of sea level above the ellipsoid, in metres.
  double undulation(LatLon position);

 private:
  struct Grid;
  std::unique_ptr<Grid> grid_;
};

}  // namespace gnsspipe
