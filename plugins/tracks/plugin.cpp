#include "track_sink.hpp"

void register_tracks(gnsspipe::Registry& registry) {
  registry.add_sink(tracks::kml_sink());
  registry.add_sink(tracks::gpx_sink());
  registry.add_sink(tracks::geojson_sink());
}
