// gnsspipe as a library: prints the top speed in a log of any format.

#include <gnsspipe/detection.hpp>
#include <gnsspipe/pipeline.hpp>
#include <gnsspipe/plugin_loader.hpp>

#include <algorithm>
#include <cstdio>

using namespace gnsspipe;

class TopSpeed final : public Sink {
 public:
  explicit TopSpeed(Output& out) : out_(out) {}

  void write(const Record& record) override {
    top_ = std::max(top_, record.as<Fix>()->speed.value_or(0));
  }
  void finish() override { out_ << Fixed{top_ * 3.6, 1} << " km/h\n"; }

 private:
  Output& out_;
  double top_{};
};

int main(int argc, char** argv) try {
  Registry registry;
  load_plugins(registry);

  Input input(argc > 1 ? argv[1] : "-");
  FileOutput out;
  Diagnostics diagnostics(
      [](std::string_view line) { std::fprintf(stderr, "%s\n", std::string(line).c_str()); });
  const SinkType sink{.name = "top_speed", .kinds = {Kind::fix}, .make = make<TopSpeed>};

  Pipeline pipeline(registry, sink, out, diagnostics);
  pipeline.run(input, detect_format(registry, input.name(), input.head()));
  pipeline.finish();
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
