#include "epoch_merger.hpp"

#include <utility>

namespace nmea {
namespace {

/// Whether a VTG or GSA repeats what the epoch's other sentences say, to within their rounding.
bool agrees(const std::optional<Reading>& untimed, const Reading& epoch) {
  if (!untimed) return false;
  const auto same = [&](std::optional<double> Reading::*member, double margin) {
    const auto& stated = (*untimed).*member;
    return !stated || !(epoch.*member) || std::abs(*stated - *(epoch.*member)) < margin;
  };
  return same(&Reading::speed, 0.03) && same(&Reading::course, 0.06) && same(&Reading::hdop, 0.06);
}

}  // namespace

const std::optional<Reading>& EpochMerger::Untimed::choose(const Reading& epoch) {
  if (within) return within;
  // A log is taken to start with a whole epoch, until values that are stated twice say otherwise.
  if (!leads) leads = before.has_value();
  if (agrees(before, epoch) && after && !agrees(after, epoch)) leads = true;
  if (agrees(after, epoch) && before && !agrees(before, epoch)) leads = false;
  return *leads ? before : after;
}

std::optional<Reading> EpochMerger::add(Type type, std::string_view talker,
                                        const Reading& reading) {
  if (type == Type::zda) {
    if (!reading.date || !reading.time_of_day) return {};
    zda_ = {reading, zda_[0]};
    zda_is_new_ = true;
    return {};
  }
  if (type == Type::vtg || type == Type::gsa) {
    Untimed& untimed = untimed_[type == Type::vtg ? 0 : 1];
    std::optional<Reading>& slot = is_open_ ? untimed.after : untimed.before;
    // There is a GSA for each system, and one may have no satellites.
    if (!slot || !slot->dimension || reading.dimension) slot = reading;
    return {};
  }

  std::optional<Timed>& slot = timed_.at(static_cast<std::size_t>(type));
  const bool is_other_time =
      time_of_day_ && reading.time_of_day && *time_of_day_ != *reading.time_of_day;
  auto ended = is_other_time || (slot && slot->talker == talker) ? close() : std::nullopt;
  for (Untimed& untimed : untimed_) {
    if (untimed.after) untimed.within = std::exchange(untimed.after, std::nullopt);
  }
  if (!slot) {
    slot = {std::string(talker), reading};
  } else {
    // Another talker's sentence counts only if the first has no fix, but an edit changes both.
    FrameRefs frames = std::move(slot->reading.frames);
    frames.insert(frames.end(), reading.frames.begin(), reading.frames.end());
    if (!slot->reading.valid.value_or(true)) slot->reading = reading;
    slot->reading.frames = std::move(frames);
  }
  if (!time_of_day_) time_of_day_ = reading.time_of_day;
  is_open_ = true;
  return ended;
}

std::optional<Reading> EpochMerger::close() {
  if (!std::exchange(is_open_, false)) return {};
  Reading epoch{.time_of_day = std::exchange(time_of_day_, std::nullopt)};
  // ZDA's date comes first, since it has a century.
  for (const Reading& zda : zda_) {
    if (!epoch.date && zda.time_of_day == epoch.time_of_day) epoch.date = zda.date;
  }
  for (std::optional<Timed>& timed : timed_) {
    if (timed) epoch.merge(timed->reading);
    timed.reset();
  }
  for (Untimed& untimed : untimed_) {
    if (const auto& chosen = untimed.choose(epoch)) epoch.merge(*chosen);
    untimed = {.before = untimed.after, .within = {}, .after = {}, .leads = untimed.leads};
  }
  // A ZDA of another time still dates the epoch, if it is a near one.
  using namespace std::chrono_literals;
  if (!epoch.date && epoch.time_of_day && zda_[0].time_of_day &&
      std::chrono::abs(*zda_[0].time_of_day - *epoch.time_of_day) < 1min) {
    epoch.date = zda_[0].date;
  }
  // The last may lead the next epoch. Kept for longer, it would date the same time of the next day.
  zda_ = {std::exchange(zda_is_new_, false) ? zda_[0] : Reading{}, Reading{}};
  return epoch;
}

}  // namespace nmea
