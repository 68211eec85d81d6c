#include "galileo_xml.hpp"

#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <pugixml.hpp>

namespace almanac {
namespace {

constexpr double nominal_axis = 29'600'000;
constexpr double nominal_inclination = 56 * radians_per_degree;

pugi::xml_node parse_element(std::string_view element, pugi::xml_document& document) {
  const auto result = document.load_buffer(element.data(), element.size(), pugi::parse_default,
                                           pugi::encoding_utf8);
  if (!result) throw ValueError(fmt::format("bad XML: {}", to_lower(result.description())));
  return document.document_element();
}

}  // namespace

Time decode_issue_date(std::string_view element, DecoderOutput& out) {
  pugi::xml_document document;
  const auto time = Time::parse(parse_element(element, document).child_value());
  if (!time) throw ValueError("issueDate is no date");
  out.annotate("issueDate", as_bytes(element), to_string(*time));
  return *time;
}

void decode_galileo(std::string_view element, Time issued, DecoderOutput& out) {
  pugi::xml_document document;
  const pugi::xml_node entry = parse_element(element, document);
  const auto find = [&](std::string_view name) {
    return entry.find_node([&](pugi::xml_node node) { return node.name() == name; });
  };
  const auto number = [&](std::string_view name) {
    const std::string_view text = find(name).child_value();
    const auto value = parse_number(text);
    if (!value) throw ValueError(fmt::format("{} is missing, or not a number", name));
    const auto offset = static_cast<std::size_t>(find(name).first_child().offset_debug());
    out.annotate(name, as_bytes(element.substr(std::min(offset, element.size()), text.size())),
                 *value);
    return *value;
  };
  const auto whole = [&](std::string_view name, int low, int high) {
    return whole_number(name, number(name), low, high);
  };
  const auto status = [&](std::string_view name) {
    return find(name).empty() ? 0 : whole(name, 0, 3);
  };

  Almanac almanac{
      .satellite = {System::galileo, whole("SVID", 1, 63)},
      .kepler = KeplerOrbit{.sqrt_a = std::sqrt(nominal_axis) + number("aSqRoot"),
                            .eccentricity = number("ecc"),
                            .inclination = nominal_inclination + number("deltai") * gps_pi,
                            .ascending_node = number("omega0") * gps_pi,
                            .perigee = number("w") * gps_pi,
                            .mean_anomaly = number("m0") * gps_pi,
                            .ascending_node_rate = number("omegaDot") * gps_pi}};
  almanac.af0 = number("af0");
  almanac.af1 = number("af1");
  almanac.issue = whole("iod", 0, 15);
  Duration count = std::chrono::seconds(whole("t0a", 0, 604'799));
  count += std::chrono::weeks(whole("wna", 0, 9999));
  const auto toa =
      ReferenceTime{issued, issued}.resolve(TimeScale::galileo, count, std::chrono::weeks(4));
  if (!toa) throw ValueError("the week is impossible");
  almanac.toa = *toa;
  almanac.health = status("statusE5a") << 4;
  almanac.health |= status("statusE5b") << 7;
  almanac.health |= status("statusE1B") << 1;
  emit_checked({almanac}, out);
}

}  // namespace almanac
