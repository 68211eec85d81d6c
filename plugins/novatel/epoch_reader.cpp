#include "epoch_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "range_log.hpp"
#include "rangecmp2.hpp"

namespace novatel {

OptionTable EpochReader::options() {
  return {{.name = "antenna",
           .type = OptionType::choice,
           .fallback = "1",
           .help = "Whose range logs become observations, on a receiver with two antennas.",
           .choices = {"1", "2"}}};
}

EpochReader::EpochReader(const Setup& setup)
    : diagnostics_(setup.diagnostics),
      reference_(setup.reference),
      wants_second_antenna_(setup.options.text("antenna") == "2") {}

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
  if (is_repeat(log, *time)) {
    ++repeats_;
    return Outcome::nothing;
  }
  record_.vendor.clear();
  if (out.wants_vendor_fields()) {
    log.save(record_.vendor);
    if (const Field* status = log.type->layout.find("receiver_status")) {
      record_.vendor.add(status->name(), status->integer(log.body));
    }
  }
  tracker_.observe(*time, measurements_, record_, out);
  return Outcome::epoch;
}

std::optional<Time> EpochReader::time_of(const Log& log) const {
  if (log.type->generation == Generation::oem4) return log.header.time();
  const BodyView body(log.type->layout, log.body);
  return resolve_week(reference_, body.whole("week"), body["seconds"]);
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

/// Whether the epoch came just before, or lately in another form. If not, it is remembered.
bool EpochReader::is_repeat(const Log& log, Time time) {
  const auto is_twin = [&](const Logged& logged) {
    return logged.time == time && logged.type != nullptr &&
           (logged.type != log.type || logged.is_text != log.is_text);
  };
  if (epochs_ != 0 && recent_[(epochs_ - 1) % recent_.size()].time == time) return true;
  if (std::any_of(recent_.begin(), recent_.end(), is_twin)) return true;
  recent_[epochs_++ % recent_.size()] = {time, log.type, log.is_text};
  return false;
}

void EpochReader::finish(DecoderOutput& out) const {
  if (repeats_ != 0) out.fact("repeats", fmt::format("{} range logs repeat an epoch", repeats_));
  if (timeless_ != 0) out.fact("no time", fmt::format("{} range logs", timeless_));
  if (timeless_ != 0 && epochs_ == 0) {
    diagnostics_.note("the range logs give no observations, as the receiver did not know the time");
  }
  if (of_other_antenna_ != 0) {
    diagnostics_.note(fmt::format(
        "range logs of antenna {1} gave no observations ({0}); -O antenna={1} reads them",
        of_other_antenna_, wants_second_antenna_ ? 1 : 2));
  }
}

}  // namespace novatel
