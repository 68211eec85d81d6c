#include "sink.hpp"

#include "raw.hpp"
#include "writer.hpp"

namespace jsonl {

void JsonLinesSink::write_line(const Record& record, const DissectedFrame& source) {
  write_members(out_, record);
  if (keeps_bytes()) write_raw(out_, format_, record, source);
  out_ << "}\n";
}

/// A frame's bytes go with its first record. Bytes without a record get a message to carry them.
void JsonLinesSink::write_frame(const DissectedFrame& dissected) {
  if (!dissected.records.empty()) {
    write_line(dissected.records.front(), dissected);
    for (const Record& record : dissected.records.subspan(1)) write(record);
  } else if (keeps_bytes()) {
    write_line({dissected.carrier()}, dissected);
  }
}

}  // namespace jsonl
