#include <fmt/format.h>

#include "coverage_view.hpp"
#include "input_view.hpp"
#include "sky_view.hpp"
#include "track_view.hpp"

namespace html {
namespace {

constexpr std::size_t max_shown_inputs = 50;

class HtmlSink final : public Sink {
 public:
  explicit HtmlSink(Output& out) : out_(out) {}

  void begin_input(const InputSummary& /*input*/) override {
    input_ = {};
    track_.begin_input();
  }

  void write(const Record& record) override {
    const auto* fix = record.as<Fix>();
    if (fix != nullptr) track_.add(*fix);
    if (const auto* epoch = record.as<Epoch>()) sky_.add(*epoch);
    if (const auto* ephemeris = record.as<Ephemeris>()) coverage_.add(*ephemeris);
    if (const auto* almanac = record.as<Almanac>()) coverage_.add(*almanac);
    const auto time = record.time();
    if (!time || record.kind() == Kind::message || (fix != nullptr && !fix->valid)) return;
    // An orbit's reference time may be hours from when it was logged.
    auto& span = record.kind() <= Kind::observation ? logged_ : referenced_;
    const TimeSpan known = span.value_or(TimeSpan{*time, *time});
    span = {std::min(known.begin, *time), std::max(known.end, *time)};
  }

  void damage(const Damage& damage) override { input_.add(damage); }

  void end_input(const InputSummary& input) override {
    input_.finish(input);
    damaged_places_ += input.damaged_places;
    if (++input_count_ <= max_shown_inputs) inputs_.push_back(input_);
  }

  void finish() override {
    Figures figures;
    track_.add_figures(figures);
    sky_.add_figures(figures);
    coverage_.add_figures(figures);
    figures.emplace_back("Damaged places", std::to_string(damaged_places_));
    const std::string& first = inputs_.at(0).name();
    const auto span = logged_ ? logged_ : referenced_;
    begin_page(out_,
               first.substr(first.rfind('/') + 1) +
                   (input_count_ > 1 ? fmt::format(" and {} more", input_count_ - 1) : ""),
               span ? to_string(span->begin) + " to " + to_string(span->end) : "", figures);
    track_.write(out_);
    sky_.write(out_);
    coverage_.write(out_);
    for (const InputView& input : inputs_) input.write(out_);
    end_page(out_);
  }

 private:
  Output& out_;
  TrackView track_;
  SkyView sky_;
  CoverageView coverage_;
  InputView input_;
  std::vector<InputView> inputs_;
  std::uint64_t input_count_{};
  std::uint64_t damaged_places_{};
  std::optional<TimeSpan> logged_, referenced_;
};

}  // namespace
}  // namespace html

void register_html(gnsspipe::Registry& registry) {
  registry.add_sink(
      {.name = "html",
       .summary = "A report on one self-contained page: track, satellites, coverage and damage",
       .extensions = {".html", ".htm"},
       .kinds = gnsspipe::Kinds::all(),
       .is_overview = true,
       .make = gnsspipe::make<html::HtmlSink>});
}
