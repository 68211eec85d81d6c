#include "decoder.hpp"
#include "device/actions.hpp"
#include "schemas.hpp"
#include "script_encoder.hpp"
#include "tolerances.hpp"

void register_st_agnss(gnsspipe::Registry& registry) {
  using namespace st_agnss;
  registry.add_format({.name = format_name,
                       .summary = "ST Teseo assistance sentences (Quectel L89, L26)",
                       .main_kind = Kind::ephemeris,
                       .text = true,
                       .probe = probe_sentences,
                       .framer = make<OwnFramer>,
                       .decoder = make<Decoder>,
                       .vendor_columns = {{Kind::ephemeris, "sat_id"}, {Kind::almanac, "sat_id"}},
                       .encoder = make<ScriptEncoder>,
                       .encodes = {Kind::ephemeris, Kind::almanac, Kind::message},
                       .encoder_options = ScriptEncoder::options(),
                       .extensions = {".pstm"},
                       .schemas = {schemas::st_agnss_ephemeris, schemas::st_agnss_almanac},
                       .repair = repair_sentences,
                       .tolerances = tolerances_for,
                       .also_reads = {"nmea"}});
  for (Dissector& entry : orbit_entries()) registry.add_dissector(std::move(entry));
  registry.add_action(inject_action());
  registry.add_action(dump_action());
  registry.add_action(cold_action());
  registry.add_action(warm_action());
  registry.add_action(stagps_action());
  registry.add_action(simulator_action());
}
