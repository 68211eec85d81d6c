#include <gnsspipe/link.hpp>
#include <gnsspipe/rehearsal.hpp>

#include <fmt/format.h>

#include <map>

namespace gnsspipe {
namespace {

constexpr Duration longest_rehearsal = std::chrono::hours(24);

using Reminders = std::map<std::string, std::optional<int>>;

/// One end of a line in memory. What it sends at another rate than its peer's is lost.
class MemoryHost final : public Host {
 public:
  MemoryHost(const Deadline& clock, int baud, Reminders& reminders)
      : reminders_(reminders), clock_(clock), start_(clock), baud_(baud) {}

  Deadline now() const override { return clock_; }
  void send(Bytes bytes) override {
    result.sent.push_back({clock_ - start_, baud_, {bytes.begin(), bytes.end()}});
    if (peer != nullptr && peer->peer == this && reaches(*peer) && peer->reaches(*this))
      append(peer->incoming, bytes);
  }
  std::optional<int> baud() const override { return baud_; }
  void set_baud(int baud) override { baud_ = baud; }
  bool is_connected() const override { return peer != nullptr; }
  void report(std::string_view label, std::string_view text) override {
    result.reported += fmt::format("{}: {}\n", label, text);
  }
  void deliver(Bytes bytes) override { append(result.delivered, bytes); }
  void require_lasting_output() override {}
  void secure_output() override { result.secured = true; }
  void set_reminder(std::string_view name, std::optional<int> value) override {
    reminders_[std::string(name)] = value;
  }
  std::optional<int> reminder(std::string_view name) const override {
    return reminders_[std::string(name)];
  }
  void act_as_bridge() override { bridge_baud_ = baud_; }
  void unplug() override { peer = nullptr; }

  MemoryHost* peer{};
  ByteBuffer incoming;
  Rehearsal::Result result;

 private:
  /// A bridge stands between the two ends, at a rate of its own.
  bool reaches(const MemoryHost& other) const {
    return bridge_baud_ ? baud_ == bridge_baud_ : other.bridge_baud_ || baud_ == other.baud_;
  }

  Reminders& reminders_;
  const Deadline& clock_;
  Deadline start_;
  int baud_;
  std::optional<int> bridge_baud_;
};

struct Party {
  Party(const Registry& registry, const Action& action, Rehearsal::Side chosen,
        const ReferenceTime& reference, const Deadline& clock, Reminders& reminders,
        MemoryHost* peer)
      : side(std::move(chosen)),
        host(clock, side.baud.value_or(action.baud), reminders),
        diagnostics([this](std::string_view line) { host.result.printed.emplace_back(line); }),
        setup{{registry, diagnostics, Options(action.options, side.options), reference},
              side.files,
              side.baud} {
    host.peer = peer;
    if (peer != nullptr) peer->peer = &host;
    conversation.emplace(action, setup, host);
  }
  Party(const Party&) = delete;
  Party& operator=(const Party&) = delete;
  ~Party() {
    if (host.peer != nullptr) host.peer->peer = nullptr;
  }

  /// Returns whether it had anything to do.
  bool step() {
    if (conversation->is_over() ||
        (host.incoming.empty() && host.now() < conversation->deadline())) {
      return false;
    }
    conversation->advance(std::exchange(host.incoming, {}));
    return true;
  }

  Rehearsal::Side side;
  MemoryHost host;
  Diagnostics diagnostics;
  ActionSetup setup;
  std::optional<Conversation> conversation;
};

}  // namespace

struct Rehearsal::State {
  const Registry& registry;
  std::string plugin;
  ReferenceTime reference;
  Deadline clock{};
  Reminders reminders{};
  std::unique_ptr<Party> simulator{};
};

Rehearsal::Rehearsal(const Registry& registry, std::string plugin, Side simulator,
                     ReferenceTime reference)
    : state_(std::make_unique<State>(State{registry, std::move(plugin), reference})) {
  state_->simulator = std::make_unique<Party>(
      registry, registry.action(state_->plugin, simulate_action), std::move(simulator), reference,
      state_->clock, state_->reminders, nullptr);
  if (state_->simulator->conversation->is_over()) state_->simulator->conversation->check();
}

Rehearsal::~Rehearsal() = default;

Rehearsal::Result Rehearsal::run(std::string_view action, const Side& client,
                                 std::optional<Duration> interrupt_at) {
  Party& receiver = *state_->simulator;
  Deadline& clock = state_->clock;
  const Deadline start = clock;
  Party user(state_->registry, state_->registry.action(state_->plugin, action), client,
             state_->reference, clock, state_->reminders, &receiver.host);
  Conversation& conversation = *user.conversation;
  Deadline interruption = start + interrupt_at.value_or(2 * longest_rehearsal);
  while (!conversation.is_over()) {
    if (clock >= interruption) {
      interruption = Deadline::max();
      conversation.interrupt();
    } else if (receiver.step() || user.step()) {
      receiver.host.result.sent.clear();
    } else if (receiver.conversation->is_over() || !receiver.host.is_connected()) {
      conversation.hang_up("the receiver hung up");
    } else {
      clock = std::min({conversation.deadline(), receiver.conversation->deadline(), interruption,
                        start + longest_rehearsal});
      if (clock - start >= longest_rehearsal) throw Error("the action never ends");
    }
  }
  receiver.step();  // It has yet to hear the last words.
  try {
    conversation.check();
  } catch (const Error& error) {
    user.host.result.error = error.what();
  }
  user.host.result.elapsed = clock - start;
  return user.host.result;
}

int Rehearsal::simulator_baud() const { return state_->simulator->host.baud().value_or(0); }

const std::vector<std::string>& Rehearsal::simulator_log() const {
  return state_->simulator->host.result.printed;
}

}  // namespace gnsspipe
