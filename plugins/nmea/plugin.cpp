#include "sentence_decoder.hpp"
#include "sentence_encoder.hpp"
#include "tolerances.hpp"

void register_nmea(gnsspipe::Registry& registry) {
  using namespace nmea;
  registry.add_format({.name = "nmea",
                       .summary = "NMEA 0183 sentences",
                       .text = true,
                       .probe = probe_sentences,
                       .framer = make<SentenceFramer>,
                       .decoder = make<SentenceDecoder>,
                       .encoder = make<SentenceEncoder>,
                       .encodes = {Kind::fix, Kind::message},
                       .encoder_options = SentenceEncoder::options(),
                       .extensions = {".nmea", ".nma"},
                       .repair = repair_sentences,
                       .tolerances = tolerances_for,
                       .shares_stream = true,
                       .tables = {make_sentence_table()}});
}
