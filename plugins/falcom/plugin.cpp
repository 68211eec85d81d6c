#include "device/actions.hpp"
#include "extension.hpp"
#include "history_decoder.hpp"
#include "history_encoder.hpp"
#include "history_framer.hpp"
#include "tolerances.hpp"

void register_falcom(gnsspipe::Registry& registry) {
  using namespace falcom;
  registry.add_format({.name = "falcom",
                       .summary = "FALCOM tracker history (STEPP, FOX, BOLERO, MAMBO)",
                       .probe = probe_history,
                       .framer = make<HistoryFramer>,
                       .decoder = make<HistoryDecoder>,
                       .vendor_columns = Extension::columns(),
                       .encoder = make<HistoryEncoder>,
                       .encoder_options = HistoryEncoder::options(),
                       .schemas = {schemas::falcom_history},
                       .tolerances = tolerances_for});
  registry.add_action(download_action());
  registry.add_action(simulator_action());
}
