#include "facts.hpp"

#include <fmt/format.h>

namespace mtk_epo {
namespace {

std::string describe_duration(Duration length) {
  const auto minutes = std::chrono::floor<std::chrono::minutes>(length).count();
  const auto hours = minutes / 60;
  return hours < 24 ? fmt::format("{} h {} min", hours, minutes % 60)
                    : fmt::format("{} d {} h", hours / 24, hours % 24);
}

/// `G14 G18 in every set; G04 in 7 of 12 sets`.
std::string describe_missing(const EpoSets& sets) {
  std::map<std::size_t, std::string, std::greater<>> names_by_count;
  for (std::size_t slot = 0; slot < sets.width(); ++slot) {
    std::size_t count = 0;
    for (const auto& [start, set] : sets.all()) {
      const auto& record = set.slots[slot];
      if (!record || record->content() == EpoRecord::Content::unusable) ++count;
    }
    if (count != 0) names_by_count[count] += to_string(satellite_in(slot)) + " ";
  }
  std::string text;
  for (const auto& [count, names] : names_by_count) {
    text += (text.empty() ? "" : "; ") + names +
            (count == sets.size() ? "in every set"
                                  : fmt::format("in {} of {} sets", count, sets.size()));
  }
  return text.empty() ? "no satellite" : text;
}

}  // namespace

std::string describe_freshness(Time start, Time end, Time now) {
  if (now >= end) return fmt::format("expired {} ago", describe_duration(now - end));
  if (now < start) return "not valid for another " + describe_duration(start - now);
  return "good for another " + describe_duration(end - now);
}

void report_facts(EpoSets sets, Time now, DecoderOutput& out) {
  const auto cut = sets.drop_cut_set();
  out.fact("kind", fmt::format("{}, {}-byte records, {}",
                               sets.generation() == Generation::legacy ? "legacy EPO" : "EPO-II",
                               size_of(sets.generation()),
                               sets.width() == gps_slots ? "GPS" : "GPS and GLONASS"));
  out.fact("sets",
           fmt::format("{} of 6 hours{}", sets.size(),
                       cut ? ", and one cut short after " + count_text(*cut, "record") : ""));
  out.fact("valid", describe_span(sets.first_start(), sets.end()));
  if (const auto unbroken = static_cast<std::int64_t>(sets.unbroken_count());
      unbroken < std::ssize(sets.all())) {
    out.fact("first gap", to_gps_text(sets.first_start() + set_length * unbroken));
  }
  out.fact("state", describe_freshness(sets.first_start(), sets.end(), now));
  out.fact("missing", describe_missing(sets));
}

}  // namespace mtk_epo
