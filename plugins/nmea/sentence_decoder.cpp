#include "sentence_decoder.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace nmea {
namespace {

using namespace std::chrono_literals;

/// So many epochs at the start of a log wait for its first date.
constexpr std::size_t max_undated = 3600;
constexpr std::chrono::sys_days utc_count_start = 1980y / 1 / 6;

/// A clock that steps back by a little has not passed midnight.
std::chrono::days midnights_between(Duration earlier, Duration later) {
  return std::chrono::days(later < earlier - 1h ? 1 : 0);
}

/// Without a fix, a receiver may show any time and date.
bool is_sure(const Reading& epoch) { return epoch.valid.value_or(true); }

std::optional<Time> time_of(std::chrono::sys_days date, Duration time_of_day) {
  if (date < std::chrono::sys_days(1970y / 1 / 1) ||
      date > std::chrono::sys_days(2199y / 12 / 31)) {
    return {};
  }
  const Duration leap = time_of_day >= 24h ? 1s : 0s;
  const auto time = Time::from_count(TimeScale::utc, date - utc_count_start + time_of_day - leap);
  return time ? std::optional(*time + leap) : std::nullopt;
}

void annotate_fields(std::string_view text, DecoderOutput& out) {
  const auto show = [&](std::string_view name, std::string_view field) {
    if (!field.empty()) out.annotate(name, as_bytes(field), std::string(field));
  };
  const Sentence sentence = split_sentence(text);
  const Form* form = find_form(sentence.address);
  show("address", sentence.address);
  for (std::size_t index = 0; index < sentence.fields.size(); ++index) {
    const std::string_view name = form != nullptr ? form->field_name(index) : "";
    show(name.empty() ? fmt::format("field{}", index + 1) : name, sentence[index]);
  }
  if (const std::size_t star = text.find('*'); star != std::string_view::npos) {
    show("checksum", text.substr(star + 1));
  }
}

}  // namespace

void SentenceDecoder::decode(const Frame& frame, DecoderOutput& out) {
  const std::string_view text = as_text(frame.bytes);
  if (out.wants_frames()) annotate_fields(text, out);
  const Form* form = find_form(address_of(text));
  if (form == nullptr) {
    emit_message(text, out);
    return;
  }
  const Sentence sentence = split_sentence(text);
  if (sentence.fields.size() < form->least_fields && text.find('*') == std::string_view::npos) {
    out.damage({frame.place, "sentence cut short", text.size()});
    return;
  }
  std::vector<std::string> faults;
  const Reading reading = read_sentence(*form, sentence, faults);
  for (const std::string& fault : faults) out.damage(fault);

  if (!out.wants_frames()) {
    if (const auto ended = merger_.add(form->type, sentence.address.substr(0, 2), reading)) {
      add_epoch(*ended, out);
    }
  } else if (form->position != no_field) {
    add_epoch(reading, out);
  } else {
    if (reading.date && reading.time_of_day) sure_ = last_ = {*reading.date, *reading.time_of_day};
    emit_message(text, out);
  }
}

void SentenceDecoder::emit_message(std::string_view text, DecoderOutput& out) {
  auto& message = std::get<Message>(message_.data);
  const std::string_view body = text.substr(1, text.find('*') - 1);
  message.name = address_of(text);
  message.fields.clear();
  if (out.wants_vendor_fields() && body.size() > message.name.size()) {
    message.fields.add("data", std::string(body.substr(message.name.size() + 1)));
  }
  out.emit(message_);
}

void SentenceDecoder::add_epoch(const Reading& epoch, DecoderOutput& out) {
  if (awaits_date_) {
    if (epoch.time_of_day) follow_clock(epoch, *epoch.time_of_day);
    if (!sure_ && !live_ && !out.wants_frames() && undated_.size() < max_undated) {
      undated_.push_back(epoch);
      return;
    }
    release(out);
  }
  emit_fix(epoch, out);
}

void SentenceDecoder::release(DecoderOutput& out) {
  awaits_date_ = false;
  if (!undated_.empty()) last_.reset();
  if (sure_) {
    // Back to the first of them.
    std::for_each(undated_.rbegin(), undated_.rend(), [&](const Reading& epoch) {
      if (!epoch.time_of_day || !is_sure(epoch)) return;
      sure_ = {sure_->date - midnights_between(*epoch.time_of_day, sure_->time_of_day),
               *epoch.time_of_day};
    });
  } else if (at_) {
    sure_ = {utc_count_start + std::chrono::floor<std::chrono::days>(at_->count(TimeScale::utc)),
             0s};
  }
  for (const Reading& epoch : undated_) emit_fix(epoch, out);
  undated_ = {};
}

std::optional<Time> SentenceDecoder::follow_clock(const Reading& epoch, Duration time_of_day) {
  const auto after = [&](const Moment& before) {
    return Moment{before.date + midnights_between(before.time_of_day, time_of_day), time_of_day};
  };
  const auto runs_on = [&](const std::optional<Moment>& before) {
    return before && (time_of_day - before->time_of_day + 24h) % 24h < 1h;
  };
  if (epoch.date) {
    last_ = {*epoch.date, time_of_day};
  } else if (sure_ && (is_sure(epoch) || !last_)) {
    last_ = after(*sure_);
  } else if (last_ && (!is_sure(epoch) || runs_on(last_))) {
    last_ = after(*last_);
  } else {
    return {};
  }
  if (is_sure(epoch)) {
    sure_ = last_;
  } else if (runs_on(sure_)) {
    sure_ = after(*sure_);
  }
  return time_of(last_->date, last_->time_of_day);
}

void SentenceDecoder::emit_fix(const Reading& epoch, DecoderOutput& out) {
  Fix& fix = std::get<Fix>(fix_.data) = epoch.to_fix();
  fix_.vendor.clear();
  if (epoch.time_of_day) fix.time = follow_clock(epoch, *epoch.time_of_day);
  if (epoch.time_of_day && !fix.time) {
    lacks_date_ = lacks_date_ || fix.valid;
    fix_.vendor.add(time_of_day_field, to_seconds(*epoch.time_of_day));
  }
  out.emit(fix_);
}

void SentenceDecoder::finish(DecoderOutput& out) {
  if (const auto ended = merger_.close()) add_epoch(*ended, out);
  if (awaits_date_) release(out);
  if (lacks_date_ && !out.wants_frames()) {
    out.warn("some fixes have no time, since no RMC or ZDA gives their date; give it with --at");
  }
}

int probe_sentences(Bytes head) {
  std::size_t known = 0;
  std::size_t others = 0;
  std::size_t sentence_bytes = 0;
  const auto count = [&](const Frame& frame) {
    if (frame.result != Scan::Result::frame) return;
    const std::string_view text = as_text(frame.bytes);
    const std::string_view address = address_of(text);
    const bool is_checked = text.find('*') != std::string_view::npos;
    if (const Form* form = find_form(address)) {
      known += is_checked || split_sentence(text).fields.size() >= form->least_fields ? 1U : 0U;
    } else if (is_checked && (address[0] == 'P' || (address.size() == 5 && address[0] == 'G'))) {
      ++others;
    }
    sentence_bytes += text.size();
  };
  SentenceFramer framer;
  FrameStream stream(framer);
  stream.feed(head, count);
  stream.finish(count);

  // It yields to every format that has sentences among its own frames.
  const bool is_mostly_sentences = sentence_bytes > head.size() / 2;
  if (known != 0) return is_mostly_sentences ? 70 : 40;
  return others != 0 && is_mostly_sentences ? 40 : score::none;
}

}  // namespace nmea
