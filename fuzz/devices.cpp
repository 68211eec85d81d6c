// The fuzzer is the other end of a conversation: a receiver, or a simulator's client.
//
// An input is a line that names the plugin and action, with any options, and then steps that each
// end in "\n~" and a letter: w waits for the deadline, i is Ctrl-C, h hangs up, and any other goes
// straight on. The part before the first step is the action's files.

#include <gnsspipe/link.hpp>
#include <gnsspipe/text.hpp>

#include "harness.hpp"

namespace fuzz {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view step_end = "\n~";
constexpr int max_silent_waits = 20'000;

class ScriptedHost final : public Host {
 public:
  Deadline now() const override { return clock; }
  void send(Bytes bytes) override { sent += bytes.size(); }
  std::optional<int> baud() const override { return rate; }
  void set_baud(int baud) override { rate = baud; }
  void require_lasting_output() override {}

  Deadline clock;
  int rate = 9600;
  std::size_t sent{};
};

void play(Conversation& conversation, ScriptedHost& host, std::string_view script) {
  while (!script.empty() && !conversation.is_over()) {
    const std::string_view bytes = script.substr(0, script.find(step_end));
    script.remove_prefix(std::min(script.size(), bytes.size() + step_end.size()));
    const char then = script.empty() ? ' ' : script.front();
    script.remove_prefix(script.empty() ? 0 : 1);
    host.clock += 1ms;
    conversation.advance(as_bytes(bytes));
    if (then == 'w')
      host.clock = std::max(host.clock, std::min(conversation.deadline(), host.clock + 1h));
    if (then == 'w') conversation.advance();
    if (then == 'i') conversation.interrupt();
    if (then == 'h') conversation.hang_up("hung up");
  }
}

void converse(const Action& action, const OptionValues& options, std::string_view files,
              std::string_view script) {
  Diagnostics quiet([](std::string_view /*line*/) {});
  const ActionSetup setup{{all_plugins(),
                           quiet,
                           Options(action.options, options),
                           {.now = Time() + std::chrono::weeks(2450)}},
                          as_bytes(files)};
  ScriptedHost host;
  Conversation conversation(action, setup, host);
  play(conversation, host, script);
  if (action.name == simulate_action && !conversation.is_over()) conversation.hang_up("hung up");
  for (int waits = 0; !conversation.is_over(); ++waits) {
    require(waits < max_silent_waits && conversation.deadline() != Deadline::max(),
            "silence ends every action");
    host.clock = std::max(host.clock, conversation.deadline());
    conversation.advance();
  }
  conversation.check();
}

}  // namespace
}  // namespace fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace fuzz;
  std::string_view input = as_text({data, size});
  const std::string_view line = input.substr(0, input.find('\n'));
  const auto words = split_words(line);
  const Action* action = words.size() < 2 ? nullptr : all_plugins().find_action(words[0], words[1]);
  if (action == nullptr || line.size() == size) return 0;
  OptionValues options;
  for (const std::string_view word : std::span(words).subspan(2)) {
    // A long number could only ask for a huge simulated flash, or a very long wait.
    const auto parts = split(word, '=');
    if (parts.size() == 2 && parse_number(parts[1]).value_or(0) < 1000)
      options.emplace_back(parts[0], parts[1]);
  }
  input.remove_prefix(line.size() + 1);
  const std::string_view files = input.substr(0, input.find(step_end));
  try {
    converse(*action, options, files, input.substr(files.size()));
  } catch (const Error& error) {
    require(*error.what() != '\0', "a failure has a message");
  }
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t limit, unsigned seed) {
  using namespace fuzz;
  size = LLVMFuzzerMutate(data, size, limit);
  const MutableBytes input(data, size);
  const std::size_t first_step = std::min(size, as_text(input).find(step_end));
  const Format* format =
      all_plugins().find_format(as_text(input).substr(0, as_text(input).find(' ')));
  if (format != nullptr && format->repair && seed % 4 != 0)
    format->repair(input.subspan(first_step));
  return size;
}
