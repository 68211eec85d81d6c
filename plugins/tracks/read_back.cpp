#include "read_back.hpp"

#include <gnsspipe/error.hpp>
#include <gnsspipe/text.hpp>

#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include <algorithm>

namespace tracks {

using namespace gnsspipe;

namespace {

/// A map holds a POI twice: as a point of the line, and as a mark of its own.
struct Map {
  std::vector<Fix> points;
  std::vector<Fix> marks;

  void add_mark(Fix mark, std::string_view name, std::string text) {
    mark.poi = name.starts_with("POI");
    mark.text = std::move(text);
    if (mark.poi || name.starts_with("Note")) marks.push_back(std::move(mark));
  }

  std::vector<Record> records() const {
    std::vector<Record> all;
    auto mark = marks.begin();
    for (Fix point : points) {
      if (mark != marks.end() && mark->position == point.position && mark->time == point.time) {
        point.poi = mark->poi;
        point.text = (mark++)->text;
      }
      all.push_back({std::move(point)});
    }
    return all;
  }
};

pugi::xml_document parse_xml(std::string_view text) {
  pugi::xml_document document;
  const pugi::xml_parse_result result = document.load_buffer(text.data(), text.size());
  if (!result) throw Error(result.description());
  return document;
}

Fix fix_at(std::string_view longitude, std::string_view latitude, std::string_view height,
           std::string_view time) {
  return {.time = Time::parse(time),
          .position =
              LatLon{parse_number(latitude).value_or(NAN), parse_number(longitude).value_or(NAN)},
          .height_msl = parse_number(height)};
}

Fix gpx_point(pugi::xml_node node) {
  Fix fix = fix_at(node.attribute("lon").value(), node.attribute("lat").value(),
                   node.child_value("ele"), node.child_value("time"));
  fix.text = node.child_value("desc");
  return fix;
}

Fix kml_point(std::string_view coordinates, char separator, std::string_view time) {
  std::vector<std::string_view> parts = split(coordinates, separator);
  parts.resize(3);
  return fix_at(parts[0], parts[1], parts[2], time);
}

/// A description is HTML within the XML, so it is escaped twice.
std::string kml_description(pugi::xml_node placemark) {
  const std::string html = placemark.child_value("description");
  return parse_xml("<p>" + html + "</p>").child_value("p");
}

Fix geojson_point(const nlohmann::json& position, const std::string& time) {
  Fix fix{.time = Time::parse(time), .position = LatLon{position.at(1), position.at(0)}};
  if (position.size() > 2) fix.height_msl = position.at(2).get<double>();
  return fix;
}

}  // namespace

std::vector<Record> read_back_gpx(std::string_view text) {
  const pugi::xml_document document = parse_xml(text);
  Map map;
  for (const pugi::xml_node mark : document.child("gpx").children("wpt"))
    map.add_mark(gpx_point(mark), mark.child_value("name"), mark.child_value("desc"));
  for (const pugi::xpath_node& point : document.select_nodes("gpx/trk/trkseg/trkpt"))
    map.points.push_back(gpx_point(point.node()));
  return map.records();
}

std::vector<Record> read_back_kml(std::string_view text) {
  const pugi::xml_document document = parse_xml(text);
  Map map;
  for (const pugi::xpath_node& found : document.select_nodes("kml/Document/Folder/Placemark")) {
    const pugi::xml_node placemark = found.node();
    pugi::xml_node when = placemark.child("gx:Track").child("when");
    for (const pugi::xml_node position : placemark.child("gx:Track").children("gx:coord")) {
      map.points.push_back(kml_point(position.child_value(), ' ', when.child_value()));
      when = when.next_sibling("when");
    }
    for (const auto position :
         split_words(placemark.child("LineString").child_value("coordinates")))
      map.points.push_back(kml_point(position, ',', ""));
    if (const pugi::xml_node point = placemark.child("Point")) {
      map.add_mark(kml_point(point.child_value("coordinates"), ',',
                             placemark.child("TimeStamp").child_value("when")),
                   placemark.child_value("name"), kml_description(placemark));
    }
  }
  return map.records();
}

std::vector<Record> read_back_geojson(std::string_view text) {
  using nlohmann::json;
  const json document = json::parse(text);
  Map map;
  for (const json& feature : document.at("features")) {
    const json& properties = feature.at("properties");
    const json& coordinates = feature.at("geometry").at("coordinates");
    const std::string name = properties.at("name");
    if (!name.starts_with("Track")) {
      map.add_mark(geojson_point(coordinates, properties.value("time", "")), name,
                   properties.value("text", ""));
      continue;
    }
    const json line = coordinates.at(0).is_array() ? coordinates : json::array({coordinates});
    std::vector<std::string> times = properties.value(
        json::json_pointer("/coordinateProperties/times"), std::vector<std::string>());
    times.resize(line.size());
    for (std::size_t index = 0; index < line.size(); ++index)
      map.points.push_back(geojson_point(line[index], times[index]));
  }
  return map.records();
}

}  // namespace tracks
