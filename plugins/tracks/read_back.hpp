#pragma once

// These read only what this plugin writes. See SinkType::read_back.

#include <gnsspipe/record.hpp>

namespace tracks {

std::vector<gnsspipe::Record> read_back_gpx(std::string_view text);
std::vector<gnsspipe::Record> read_back_kml(std::string_view text);
std::vector<gnsspipe::Record> read_back_geojson(std::string_view text);

}  // namespace tracks
