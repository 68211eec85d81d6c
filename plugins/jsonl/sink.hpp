#pragma once

#include <gnsspipe/registry.hpp>

namespace jsonl {

using namespace gnsspipe;

class JsonLinesSink final : public Sink {
 public:
  JsonLinesSink(const Setup& setup, Output& out) : out_(out), raw_(setup.options.flag("raw")) {}

  Detail detail() const override { return raw_ ? Detail::frames : Detail::vendor; }
  void begin_input(const InputSummary& input) override { format_ = input.format->name; }
  void write(const Record& record) override { write_line(record, {}); }
  void write_frame(const DissectedFrame& dissected) override;

 private:
  /// The bytes of a dump that is read again are of no interest.
  bool keeps_bytes() const { return raw_ && format_ != "jsonl"; }
  void write_line(const Record& record, const DissectedFrame& source);

  Output& out_;
  bool raw_;
  std::string format_;
};

}  // namespace jsonl
