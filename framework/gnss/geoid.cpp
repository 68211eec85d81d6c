#include <gnsspipe/error.hpp>
#include <gnsspipe/geoid.hpp>
#include <gnsspipe/text.hpp>

#include <unistd.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>

#include "io/file.hpp"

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
  /// The corners of the last cell, in which the next fix most often lies too.
  std::optional<std::pair<std::size_t, std::size_t>> cell{};
  std::array<double, 4> corners{};

  double at(std::size_t row, std::size_t column) {
    if (rows[row].empty())
      rows[row] = file.read_at(gtx_header_size + row * columns * 4, columns * 4);
    return big_endian<float>(rows[row], column % columns * 4);
  }

  void enter(std::size_t row, std::size_t column) {
    if (cell == std::pair(row, column)) return;
    corners = {at(row, column), at(row, column + 1), at(row + 1, column), at(row + 1, column + 1)};
    cell = {row, column};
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
  struct Cell {
    std::size_t index;
    double fraction;
  };
  const auto locate = [&](double degrees, std::size_t cells) {
    const double place = degrees > 0 ? std::min(degrees, 360.0) * grid_->cells_per_degree : 0;
    const std::size_t index = std::min<std::size_t>(static_cast<std::uint32_t>(place), cells - 1);
    return Cell{index, place - static_cast<double>(index)};
  };
  const Cell y = locate(position.latitude + 90, grid_->rows.size() - 1);
  const Cell x = locate(position.longitude + 180, grid_->columns);
  grid_->enter(y.index, x.index);
  const auto [south_west, south_east, north_west, north_east] = grid_->corners;
  return (south_west * (1 - x.fraction) + south_east * x.fraction) * (1 - y.fraction) +
         (north_west * (1 - x.fraction) + north_east * x.fraction) * y.fraction;
}

}  // namespace gnsspipe
