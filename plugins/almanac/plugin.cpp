#include "decoder.hpp"
#include "framer.hpp"
#include "tolerances.hpp"
#include "yuma.hpp"

void register_almanac(gnsspipe::Registry& registry) {
  using namespace almanac;
  registry.add_format(
      {.name = "almanac",
       .summary = "Almanacs: reads YUMA, SEM, GLONASS .agl and Galileo XML; writes YUMA",
       .main_kind = Kind::almanac,
       .text = true,
       .probe = probe_almanac,
       .framer = make<AlmanacFramer>,
       .decoder = make<AlmanacDecoder>,
       .options = {yuma_system_option()},
       .encoder = make<YumaEncoder>,
       .encoder_options = {yuma_system_option()},
       .tolerances = tolerances_for});
  SinkType yuma = registry.sink("almanac");
  yuma.name = "yuma";
  yuma.summary = "YUMA almanac";
  yuma.extensions = {".alm", ".yuma"};
  registry.add_sink(std::move(yuma));
}
