#include "epoch_reader.hpp"

#include <fmt/format.h>

#include "range_log.hpp"
#include "rangecmp2.hpp"

namespace novatel {
namespace {

/// No two range logs have the same id, even in different generations.
std::uint64_t form_of(const Log& log) { return 2 * log.type->id + (log.is_text ? 1 : 0); }

}  // namespace

OptionTable EpochReader::options() {
  return {{.name = "antenna",
           .type = OptionType::choice,
           .fallback = "1",
           .help = "Whose range logs become observations, on a receiver with two antennas.",
           .choices = {"1", "2"}}};
}

EpochReader::EpochReader(const Setup& setup)
    : reference_(setup.reference), wants_second_antenna_(wants_second_antenna(setup.options)) {}

EpochReader::Outcome EpochReader::read(const Log& log, DecoderOutput& out) {
  if (log.type->has_blocks()) {
    out.dissect(log.type->layout, log.body.first(log.type->layout.size()));
  } else {
    RangeLog::of(*log.type).dissect(log.body, out);
  }
  const auto time = time_of(log);
  if (log.header.is_second_antenna() != wants_second_antenna_ || !time) {
    ++(time ? of_other_antenna_ : timeless_);
    return Outcome::no_epoch;
  }
  const bool is_whole = read_measurements(log, *time, out);
  if (measurements_.empty()) return is_whole ? Outcome::no_epoch : Outcome::nothing;
  if (repeated_.is_repeat(*time, form_of(log))) {
    ++repeats_;
    return Outcome::nothing;
  }
  ++epochs_;
  record_.vendor.clear();
  if (out.wants_vendor_fields()) {
    log.save(record_.vendor);
    if (const Field* status = log.type->layout.find("receiver_status")) {
      record_.vendor.add(status->name(), status->integer(log.body));
    }
  }
  observations_.observe(*time, measurements_, record_, out);
  return Outcome::epoch;
}

std::optional<Time> EpochReader::time_of(const Log& log) const {
  if (log.type->generation == Generation::oem4) return log.header.time();
  const LayoutView body(log.type->layout, log.body);
  return reference_.resolve_week(body.whole("week"), body["seconds"]);
}

bool EpochReader::read_measurements(const Log& log, Time time, DecoderOutput& out) {
  if (!log.type->has_blocks()) {
    RangeLog::of(*log.type).read(log.body, measurements_);
    return true;
  }
  measurements_.clear();
  const Layout& layout = log.type->layout;
  const Bytes blocks = log.body.subspan(layout.size(), layout["length"].raw(log.body));
  return log.type->content == Content::rangecmp2
             ? read_rangecmp2(blocks, measurements_, out)
             : rangecmp4_.read(blocks, time, measurements_, out);
}

void EpochReader::finish(DecoderOutput& out) const {
  if (repeats_ != 0) out.fact("repeats", fmt::format("{} range logs repeat an epoch", repeats_));
  if (timeless_ != 0) out.fact("no time", fmt::format("{} range logs", timeless_));
  if (timeless_ != 0 && epochs_ == 0) {
    out.note("the range logs give no observations, as the receiver did not know the time");
  }
  if (of_other_antenna_ != 0) {
    out.note(fmt::format(
        "range logs of antenna {1} gave no observations ({0}); -O antenna={1} reads them",
        of_other_antenna_, wants_second_antenna_ ? 1 : 2));
  }
}

}  // namespace novatel
