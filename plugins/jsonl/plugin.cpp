#include "writer.hpp"

namespace jsonl {
namespace {

class JsonLinesSink final : public Sink {
 public:
  explicit JsonLinesSink(Output& out) : out_(out) {}

  Detail detail() const override { return Detail::vendor; }
  void write(const Record& record) override {
    write_members(out_, record);
    out_ << "}\n";
  }

 private:
  Output& out_;
};

}  // namespace
}  // namespace jsonl

void register_jsonl(gnsspipe::Registry& registry) {
  registry.add_sink({.name = "jsonl",
                     .summary = "JSON Lines: every record and every field",
                     .extensions = {".jsonl", ".ndjson"},
                     .kinds = gnsspipe::Kinds::all(),
                     .make = gnsspipe::make<jsonl::JsonLinesSink>});
}
