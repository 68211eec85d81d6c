#include "sentence_encoder.hpp"

#include <gnsspipe/text.hpp>

namespace nmea {
namespace {

constexpr std::string_view line_end = "\r\n";

}  // namespace

OptionTable SentenceEncoder::options() {
  return {{.name = "decimals",
           .type = OptionType::integer,
           .fallback = "6",
           .help = "Of the minutes of latitude and longitude.",
           .minimum = 2,
           .maximum = 9}};
}

SentenceEncoder::SentenceEncoder(const Setup& setup)
    : fields_(setup.diagnostics, static_cast<int>(setup.options.integer("decimals").value_or(6))) {}

void SentenceEncoder::encode(const Record& record, Output& out) {
  const bool is_edit =
      record.origin && record.origin->format == "nmea" && !record.origin->bytes.empty();
  if (const auto* message = record.as<Message>()) {
    if (is_edit) rewrite_message(*message, out);
    return;
  }
  fields_.select(record);
  if (is_edit) {
    const Sentence original = split_sentence(as_text(record.origin->bytes));
    if (const Form* form = find_form(original.address)) {
      rewrite_fix(*form, original, out);
      return;
    }
  }
  write_fix(out);
}

void SentenceEncoder::write_fix(Output& out) {
  // GPSBabel takes an RMC to belong to the GGA before it.
  const std::size_t gga = draft_.anew().begin_sentence("$GPGGA,");
  std::size_t start = draft_.size();
  fields_.time(draft_);
  const std::string_view time = draft_.text().substr(start);
  start = (draft_ << ',').size();
  fields_.position(draft_);
  const std::string_view position = draft_.text().substr(start);
  fields_.quality(draft_ << ',');
  fields_.satellites(draft_ << ',');
  fields_.hdop(draft_ << ',');
  fields_.height(draft_ << ',');
  fields_.separation(draft_ << ',');
  draft_ << ",,";
  draft_.end_sentence(gga) << line_end;

  const std::size_t rmc = draft_.begin_sentence("$GPRMC,");
  fields_.status(draft_ << time << ',');
  fields_.knots(draft_ << ',' << position << ',');
  fields_.course(draft_ << ',');
  fields_.date(draft_ << ',');
  fields_.mode(draft_ << ",,,");
  draft_.end_sentence(rmc) << line_end;
  out << draft_.text();
}

void SentenceEncoder::rewrite_fix(const Form& form, const Sentence& original, Output& out) {
  std::vector<std::string> fields(original.fields.begin(), original.fields.end());
  const auto put = [&](std::size_t index, void (FieldText::*write)(Output&) const) {
    (fields_.*write)(draft_.anew());
    for (const std::string_view field : split(draft_.text(), ',')) {
      if (index < fields.size()) fields[index++] = field;
    }
  };
  put(form.time, &FieldText::time);
  put(form.short_date, &FieldText::date);
  put(form.position, &FieldText::position);
  put(form.status, &FieldText::status);
  put(form.mode, &FieldText::mode);
  put(form.quality, &FieldText::quality);
  put(form.knots, &FieldText::knots);
  put(form.course, &FieldText::course);
  put(form.satellites, &FieldText::satellites);
  put(form.hdop, &FieldText::hdop);
  put(form.height, &FieldText::height);
  put(form.separation, &FieldText::separation);

  const std::size_t start = draft_.anew().begin_sentence("$");
  draft_ << original.address;
  for (const std::string& field : fields) draft_ << ',' << field;
  draft_.end_sentence(start);
  out << draft_.text();
}

void SentenceEncoder::rewrite_message(const Message& message, Output& out) {
  std::string body = message.name;
  if (const auto data = message.fields.text("data")) (body += ',') += *data;
  const std::string sentence = make_sentence(body);
  const auto scan = scan_sentence(as_bytes(sentence), true);
  if (!scan || scan->result != Scan::Result::frame ||
      scan->size + line_end.size() != sentence.size()) {
    throw ValueError("a message's name and data make no sentence");
  }
  out << std::string_view(sentence).substr(0, scan->size);
}

}  // namespace nmea
