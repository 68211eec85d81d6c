#include <gnsspipe/navigation_bits.hpp>

#include "device/actions.hpp"
#include "stream.hpp"
#include "tolerances.hpp"

void register_skytraq(gnsspipe::Registry& registry) {
  using namespace skytraq;
  registry.add_format({.name = "skytraq",
                       .summary = "SkyTraq Venus data logger and binary messages",
                       .probe = probe_stream,
                       .framer = make<StreamFramer>,
                       .decoder = make<StreamDecoder>,
                       .options = {phase_option()},
                       .vendor_columns = {{Kind::fix, "record"}},
                       .encoder = make<StreamEncoder>,
                       .encodes = {Kind::fix, Kind::observation, Kind::message},
                       .encoder_options = StreamEncoder::options(),
                       .schemas = {schemas::skytraq_log, schemas::skytraq_messages},
                       .repair = repair_stream,
                       .tolerances = tolerances_for,
                       .shares_stream = true,
                       .tables = {message_table(), navigation_bits_table()}});
  registry.add_action(status_action());
  registry.add_action(configure_action());
  registry.add_action(clear_action());
  registry.add_action(download_action());
  registry.add_action(simulator_action());
}
