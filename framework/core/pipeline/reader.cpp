#include "core/pipeline/reader.hpp"

#include <functional>
#include <utility>

namespace gnsspipe {
namespace {

constexpr std::size_t max_gap_size = 4096;
constexpr std::size_t max_facts = 200;

bool is_on_earth(LatLon position) {
  return std::abs(position.latitude) <= 90 && std::abs(position.longitude) <= 180;
}

std::optional<std::size_t> offset_within(Bytes whole, Bytes part) {
  const std::less_equal<> not_after;
  if (!not_after(whole.data(), part.data()) ||
      !not_after(part.data() + part.size(), whole.data() + whole.size())) {
    return {};
  }
  return static_cast<std::size_t>(part.data() - whole.data());
}

}  // namespace

Reader::Reader(std::string name, const Format& format, const Setup& setup, Router& router,
               Sink& sink)
    : DecoderOutput(sink.detail()),
      summary_{std::move(name), &format},
      diagnostics_(setup.diagnostics),
      router_(router),
      sink_(sink),
      framer_(format.framer(setup)),
      decoder_(format.decoder(setup)),
      stream_(*framer_, format.text) {
  diagnostics_.set_file(summary_.name);
  router_.begin_input(format);
  sink_.begin_input(summary_);
}

void Reader::feed(Bytes bytes) {
  summary_.bytes += bytes.size();
  stream_.feed(bytes, [this](const Frame& frame) { take(frame); });
}

InputSummary Reader::finish() {
  stream_.finish([this](const Frame& frame) { take(frame); });
  close_damage();
  flush_gap();
  decoder_->finish(*this);
  diagnostics_.clear_place();
  router_.end_input(summary_);
  sink_.end_input(summary_);
  diagnostics_.summarize();
  diagnostics_.set_file({});
  return summary_;
}

inline void Reader::take(const Frame& frame) {
  const bool is_damage = frame.result == Scan::Result::damage;
  if (open_damage_ && (!is_damage || !frame.cause.empty())) close_damage();
  if (frame.result == Scan::Result::frame) {
    decode(frame);
    return;
  }
  if (is_damage && !open_damage_) {
    open_damage_ = {frame.place,
                    std::string(frame.cause.empty() ? "unrecognised bytes" : frame.cause)};
  }
  if (is_damage) open_damage_->skipped += frame.bytes.size();
  if (wants_frames()) collect_gap(frame);
}

inline void Reader::decode(const Frame& frame) {
  diagnostics_.set_place(frame.place);
  if (wants_frames()) {
    dissect_frame(frame);
  } else {
    decoder_->decode(frame, *this);
  }
}

void Reader::dissect_frame(const Frame& frame) {
  frame_bytes_ = frame.bytes;
  flush_gap();
  parts_.clear();
  records_.clear();
  in_frame_ = true;
  decoder_->decode(frame, *this);
  in_frame_ = false;
  if (router_.shows_frame(!records_.empty())) sink_.write_frame({frame, parts_, records_});
}

void Reader::close_damage() {
  if (!open_damage_) return;
  flush_gap();
  damage(*std::exchange(open_damage_, std::nullopt));
  decoder_->interrupt(*this);
}

void Reader::collect_gap(const Frame& frame) {
  if (frame.result != gap_.result) flush_gap();
  for (std::size_t done = 0; done < frame.bytes.size();) {
    if (gap_bytes_.empty()) {
      gap_ = {.place = {frame.place.offset + done, frame.place.line}, .result = frame.result};
      gap_cause_ = open_damage_ ? open_damage_->cause : "";
    }
    const std::size_t count = std::min(frame.bytes.size() - done, max_gap_size - gap_bytes_.size());
    append(gap_bytes_, frame.bytes.subspan(done, count));
    done += count;
    if (gap_bytes_.size() == max_gap_size) flush_gap();
  }
}

void Reader::flush_gap() {
  if (gap_bytes_.empty()) return;
  gap_.bytes = gap_bytes_;
  gap_.cause = gap_cause_;
  if (router_.shows_frame(false)) sink_.write_frame({gap_});
  gap_bytes_.clear();
}

void Reader::emit(Record& record) {
  auto* fix = std::get_if<Fix>(&record.data);
  if (fix != nullptr && fix->position && !is_on_earth(*fix->position)) {
    damage("impossible position");
    fix->position.reset();
    fix->valid = false;
  }
  ++summary_.records[record.kind()];
  if (!router_.admit(record)) return;
  if (in_frame_) {
    records_.push_back(record);
  } else {
    sink_.write(record);
  }
}

void Reader::damage(std::string_view cause) {
  damage({diagnostics_.place().value_or(Place()), std::string(cause)});
}

void Reader::damage(const Damage& damage) {
  ++summary_.damaged_places;
  summary_.damaged_bytes += damage.skipped;
  diagnostics_.damage(damage);
  sink_.damage(damage);
}

void Reader::warn(std::string_view message) { diagnostics_.warn(message); }

void Reader::fact(std::string_view label, std::string_view text) {
  if (summary_.facts.size() < max_facts) summary_.facts.emplace_back(label, text);
}

void Reader::add_part(const Layout* layout, std::string_view name, Bytes bytes,
                      const Value& value) {
  if (!in_frame_) return;
  parts_.push_back({layout, std::string(name), value, ByteBuffer(bytes.begin(), bytes.end()),
                    offset_within(frame_bytes_, bytes)});
}

}  // namespace gnsspipe
