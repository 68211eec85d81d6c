#include <gnsspipe/error.hpp>
#include <gnsspipe/geoid.hpp>
#include <gnsspipe/text.hpp>

#include <unistd.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>

#include "core/io/file.hpp"

namespace gnsspipe {
namespace {

constexpr std::size_t gtx_header_size = 40;

template <class Word>
Word big_endian(Bytes bytes, std::size_t at) {
  std::array<std::uint8_t, sizeof(Word)> word{};
  std::copy_n(bytes.subspan(at, word.size()).begin(), word.size(), word.begin());
  if (std::endian::native == std::endian::little) std::reverse(word.begin(), word.end());
  return std::bit_cast<Word>(word);
}

}  // namespace

/// Rows run from the south pole to the north pole, and columns eastward from 180 degrees west.
struct Geoid::Grid {
  File file;
  double cells_per_degree{};
  std::size_t columns{};
  std::vector<ByteBuffer> rows{};
  /// The last cell, in which the next fix most often lies too.
  double south = -1;
  double west = -1;
  std::array<double, 4> corners{};

  double at(std::size_t row, std::size_t column) {
    if (rows[row].empty())
      rows[row] = file.read_at(gtx_header_size + row * columns * 4, columns * 4);
    return big_endian<float>(rows[row], column % columns * 4);
  }

  /// The place is counted in cells.
  void enter(double y, double x) {
    const std::size_t row = std::min(static_cast<std::size_t>(y), rows.size() - 2);
    const std::size_t column = std::min(static_cast<std::size_t>(x), columns - 1);
    corners = {at(row, column), at(row, column + 1), at(row + 1, column), at(row + 1, column + 1)};
    south = static_cast<double>(row);
    west = static_cast<double>(column);
  }
};

std::optional<Geoid> Geoid::find() {
  if (const char* path = std::getenv("GNSSPIPE_GEOID")) {
    return *path == '\0' ? std::nullopt : std::optional<Geoid>(path);
  }
  const char* proj_data = std::getenv("PROJ_DATA");
  const std::string folders =
      std::string(proj_data != nullptr ? proj_data : "") + ":/usr/share/proj:/usr/local/share/proj";
  for (const std::string_view folder : split(folders, ':')) {
    const std::string path = std::string(folder) + "/egm96_15.gtx";
    if (!folder.empty() && ::access(path.c_str(), R_OK) == 0) return Geoid(path);
  }
  return {};
}

Geoid::Geoid(const std::string& path)
    : grid_(std::make_unique<Grid>(Grid{File::open_for_reading(path)})) {
  const ByteBuffer header = grid_->file.read_at(0, gtx_header_size);
  const auto angle = [&](std::size_t at) { return big_endian<double>(header, at); };
  const double step = angle(16);
  const std::size_t rows = big_endian<std::uint32_t>(header, 32);
  const std::size_t columns = big_endian<std::uint32_t>(header, 36);
  if (angle(0) != -90 || angle(8) != -180 || angle(24) != step || rows < 2 || rows > 65536 ||
      columns != 2 * (rows - 1) || !(std::abs(step * static_cast<double>(columns) - 360) < 1e-6)) {
    throw Error(path + ": not a geoid grid of the whole Earth in GTX format");
  }
  grid_->cells_per_degree = 1 / step;
  grid_->columns = columns;
  grid_->rows.resize(rows);
}

Geoid::Geoid(Geoid&& other) noexcept = default;
Geoid& Geoid::operator=(Geoid&& other) noexcept = default;
Geoid::~Geoid() = default;

double Geoid::undulation(LatLon position) {
  Grid& grid = *grid_;
  const auto in_cells = [&](double degrees) {
    return degrees > 0 ? std::min(degrees, 360.0) * grid.cells_per_degree : 0;
  };
  const double y = in_cells(position.latitude + 90);
  const double x = in_cells(position.longitude + 180);
  if (y < grid.south || y >= grid.south + 1 || x < grid.west || x >= grid.west + 1) [[unlikely]]
    grid.enter(y, x);
  const double north = y - grid.south;
  const double east = x - grid.west;
  const auto [south_west, south_east, north_west, north_east] = grid.corners;
  return (south_west * (1 - east) + south_east * east) * (1 - north) +
         (north_west * (1 - east) + north_east * east) * north;
}

}  // namespace gnsspipe
