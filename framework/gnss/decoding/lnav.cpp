// The legacy navigation message of GPS and QZSS.

#include <gnsspipe/error.hpp>
#include <gnsspipe/kepler_fields.hpp>
#include <gnsspipe/navigation_bits.hpp>

#include <fmt/format.h>

#include <map>

#include "schemas.hpp"

namespace gnsspipe {
namespace {

/// An issue number may be used again after a few hours.
constexpr Duration subframe_life = std::chrono::hours(2);

bool is_one_issue(const LayoutView& subframes) {
  const int issue = subframes.whole("iode");
  return issue == subframes.whole("iode_again") && issue == subframes.whole("iodc") % 256;
}

class LnavDecoder final : public PayloadDecoder {
 public:
  explicit LnavDecoder(const Setup& setup) : reference_(setup.reference) {}

  bool decode(const Payload& payload, DecoderOutput& out) override {
    if (!payload.satellite || payload.bytes.size() != subframe_.size() ||
        !subframe_.matches(payload.bytes)) {
      return false;
    }
    const std::optional<Time> time = payload.time ? payload.time : out.context().time;
    const auto subframes = collect(*payload.satellite, payload.bytes, time);
    if (!subframes) return true;
    ReferenceTime reference = reference_;
    if (time) reference.at = time;
    Record record;
    try {
      record.data = read_lnav(*payload.satellite, *subframes, reference);
    } catch (const ValueError& error) {
      out.warn(fmt::format("the subframes of {} give no ephemeris: {}",
                           to_string(*payload.satellite), error.what()));
      return true;
    }
    const auto* save = std::any_cast<SaveNavigationBits>(&payload.details);
    if (save != nullptr && out.wants_vendor_fields()) (*save)(*subframes, record.vendor);
    out.emit(record);
    return true;
  }

 private:
  struct Collection {
    ByteBuffer subframes = ByteBuffer(lnav_layout().size());
    std::array<std::optional<Time>, 3> arrivals{};
  };

  /// All three subframes, if this one completes them.
  std::optional<ByteBuffer> collect(Satellite satellite, Bytes subframe, std::optional<Time> time) {
    const std::uint64_t index = id_.raw(subframe) - 1;
    if (index >= 3) return {};
    Collection& collection = collections_[satellite];
    std::copy(subframe.begin(), subframe.end(), &collection.subframes[index * subframe.size()]);
    collection.arrivals[index] = time;
    const auto is_stale = [&](std::optional<Time> arrival) {
      return time && arrival && std::chrono::abs(*time - *arrival) > subframe_life;
    };
    if (!lnav_layout().matches(collection.subframes) ||
        !is_one_issue({lnav_layout(), collection.subframes}) ||
        std::any_of(collection.arrivals.begin(), collection.arrivals.end(), is_stale)) {
      return {};
    }
    return std::move(collections_.extract(satellite).mapped().subframes);
  }

  ReferenceTime reference_;
  const Layout& subframe_ = schemas::gps_lnav().layout("subframe");
  const Field& id_ = subframe_["id"];
  std::map<Satellite, Collection> collections_;
};

}  // namespace

DissectorTable navigation_bits_table() {
  return {.name = std::string(navigation_bits),
          .summary = "What satellites broadcast, by the kind of message",
          .entries = [] {
            return std::vector<Dissector>{{.key = "gps_lnav", .decoder = make<LnavDecoder>}};
          }};
}

const Layout& lnav_layout() {
  static const Layout& layout = schemas::gps_lnav().layout("subframes");
  return layout;
}

Ephemeris read_lnav(Satellite satellite, Bytes subframes, const ReferenceTime& reference) {
  const LayoutView fields(lnav_layout(), subframes);
  if (!lnav_layout().matches(subframes)) throw ValueError("it does not hold subframes 1 to 3");
  if (!is_one_issue(fields)) throw ValueError("its subframes are of different issues");
  const Time sent =
      require_time(reference.resolve_week(fields.whole("week"), fields["transmitted"]));
  Ephemeris ephemeris =
      read_kepler_fields(satellite, fields, time_in_period_near(sent, fields["toe"]));
  ephemeris.transmitted = sent;
  ephemeris.l2_codes = fields.whole("l2_codes");
  ephemeris.l2p_flag = fields.whole("l2p_flag");
  return ephemeris;
}

ByteBuffer write_lnav(const Ephemeris& ephemeris) {
  LayoutBuilder fields(lnav_layout());
  write_kepler_fields(ephemeris, fields);
  if (fields.view()["sqrt_a"] == 0) throw ValueError("the ephemeris has no orbit");
  // A satellite moves 4 km in a second, so the orbit would be wrong at a rounded time.
  if (fields.view()["toe"] != to_seconds(ephemeris.toe.week_time().into_week) ||
      fields.view()["toc"] != to_seconds(ephemeris.toc.week_time().into_week)) {
    throw ValueError("toe and toc must be multiples of 16 s");
  }
  const WeekTime sent = ephemeris.transmitted.value_or(ephemeris.toe).week_time();
  fields.set("week", sent.week % 1024);
  fields.set("transmitted", to_seconds(sent.into_week));
  fields.set("iode_again", ephemeris.iode.value_or(0));
  fields.set("l2_codes", ephemeris.l2_codes.value_or(0));
  fields.set("l2p_flag", ephemeris.l2p_flag.value_or(0));
  if (fields.view().whole("iodc") % 256 != ephemeris.iode.value_or(0)) {
    throw ValueError("IODE and IODC disagree");
  }
  return std::move(fields.bytes());
}

}  // namespace gnsspipe
