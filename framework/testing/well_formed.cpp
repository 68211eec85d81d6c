#include "testing/well_formed.hpp"

#include <gnsspipe/text.hpp>

#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include <algorithm>

namespace gnsspipe {
namespace {

/// pugixml lets bad encodings and stray ampersands pass, so they are looked for apart.
bool is_clean_text(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text)
    quoted += c == '"' || c == '\\' || c == '\n' || c == '\r' || c == '\t' ? ' ' : c;
  return nlohmann::json::accept(quoted + '"');
}

bool has_stray_ampersand(std::string_view text) {
  for (std::size_t at = text.find('&'); at != std::string_view::npos; at = text.find('&', at + 1)) {
    const std::string_view entity = text.substr(at + 1, text.substr(at + 1, 8).find(';'));
    if (entity != "lt" && entity != "gt" && entity != "amp" &&
        !(entity.starts_with('#') && parse_integer(entity.substr(1)))) {
      return true;
    }
  }
  return false;
}

std::optional<std::string> check_xml(std::string_view text) {
  pugi::xml_document document;
  const pugi::xml_parse_result result = document.load_buffer(text.data(), text.size());
  if (!result) return result.description();
  if (has_stray_ampersand(text)) return "a stray ampersand";
  return {};
}

}  // namespace

std::optional<std::string> find_malformation(std::string_view extension, std::string_view text) {
  const bool is_xml = extension == ".kml" || extension == ".gpx" || extension == ".html";
  if ((is_xml || extension == ".csv" || extension == ".txt" || extension == ".tree") &&
      !is_clean_text(text)) {
    return "a control character, or bad UTF-8";
  }
  if (is_xml) return check_xml(text);
  if (extension == ".geojson" && !nlohmann::json::accept(text)) return "bad JSON";
  if (extension == ".jsonl") {
    for (const std::string_view line : split(text, '\n')) {
      if (!line.empty() && !nlohmann::json::accept(line)) return "bad JSON: " + std::string(line);
    }
  }
  return {};
}

}  // namespace gnsspipe
