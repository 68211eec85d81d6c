#include <gnsspipe/baud.hpp>
#include <gnsspipe/nmea.hpp>
#include <gnsspipe/simulator.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace gnsspipe {
namespace {

constexpr Duration chatter_interval = std::chrono::milliseconds(250);
constexpr std::size_t paced_piece = 64;

}  // namespace

OptionTable Simulator::options(OptionTable more) {
  OptionTable table{
      {.name = "lose",
       .help = "Lose these replies: 3 is the third, 3,8 two of them, 3+ all from the "
               "third, every5 each fifth."},
      {.name = "corrupt", .help = "Flip a bit in these replies."},
      {.name = "late", .help = "Delay these replies."},
      {.name = "delay",
       .type = OptionType::number,
       .fallback = "1.5",
       .help = "By so many seconds.",
       .minimum = 0,
       .maximum = 3600},
      {.name = "repeat", .help = "Send these replies twice."},
      {.name = "refuse", .help = "Refuse these commands."},
      {.name = "hang_up", .help = "End the simulation in place of this reply."},
      {.name = "unplug",
       .help = "Pull the cable in place of this reply. The next client finds it plugged in."},
      {.name = "deaf",
       .type = OptionType::number,
       .fallback = "0",
       .help = "Hear nothing for so many seconds, from the first command on.",
       .minimum = 0,
       .maximum = 1e6},
      {.name = "deaf_after",
       .type = OptionType::integer,
       .fallback = "0",
       .help = "Turn deaf only after so many replies.",
       .minimum = 0},
      flag_option("bridge", "Stand behind a Bluetooth or USB bridge, which takes any baud rate."),
      flag_option("chatter", "Send NMEA sentences before each reply, and while idle."),
      flag_option("pace", "Send no faster than the baud rate allows.")};
  table.insert(table.end(), more.begin(), more.end());
  return table;
}

Simulator::Schedule::Schedule(const Options& options, const std::string& name) {
  const auto text = options.text(name);
  if (!text) return;
  for (std::string_view term : split(*text, ',')) {
    const bool periodic = term.starts_with("every");
    const bool onward = !periodic && term.ends_with('+');
    term = term.substr(periodic ? 5 : 0, term.size() - (onward ? 1 : 0));
    const std::int64_t number = parse_integer(term).value_or(0);
    if (number < 1) {
      throw UsageError(
          fmt::format("option '{}' takes 3, 3,8, 3+ or every5, not '{}'", name, *text));
    }
    series_.push_back({number, periodic ? number : onward ? 1 : 0});
  }
}

bool Simulator::Schedule::strikes(std::int64_t number) const {
  return std::any_of(series_.begin(), series_.end(), [&](const Series& series) {
    const std::int64_t beyond = number - series.first;
    return beyond == 0 || (beyond > 0 && series.step != 0 && beyond % series.step == 0);
  });
}

Simulator::Simulator(Link& link, const ActionSetup& setup)
    : link_(link),
      diagnostics_(setup.diagnostics),
      lost_(setup.options, "lose"),
      corrupt_(setup.options, "corrupt"),
      late_(setup.options, "late"),
      repeated_(setup.options, "repeat"),
      refused_(setup.options, "refuse"),
      hang_up_(setup.options, "hang_up"),
      unplug_(setup.options, "unplug"),
      delay_(setup.options.duration("delay")),
      deafness_(setup.options.duration("deaf")),
      deaf_after_(setup.options.integer("deaf_after").value_or(0)),
      far_baud_(setup.baud.value_or(9600)),
      chatters_(setup.options.flag("chatter")),
      paced_(setup.options.flag("pace")),
      next_chatter_(link.after(chatter_interval)) {
  if (setup.options.flag("bridge")) link.host().act_as_bridge();
}

Task<> Simulator::reply(ByteBuffer bytes) {
  const std::int64_t number = ++replies_;
  if (hang_up_.strikes(number)) throw HungUp("hung up, as asked");
  if (unplug_.strikes(number)) link_.host().unplug();
  if (late_.strikes(number)) co_await link_.sleep(delay_);
  chatter();
  if (lost_.strikes(number) || bytes.empty()) co_return;
  if (corrupt_.strikes(number)) bytes[bytes.size() / 2] ^= 1;
  co_await transmit(bytes);
  if (repeated_.strikes(number)) co_await transmit(bytes);
}

Task<> Simulator::reply(const std::string& text) {
  return reply(ByteBuffer(text.begin(), text.end()));
}

Task<> Simulator::transmit(Bytes bytes) {
  while (!bytes.empty()) {
    const Bytes piece = bytes.first(paced_ ? std::min(bytes.size(), paced_piece) : bytes.size());
    const Duration time = time_on_wire(piece.size(), link_.host().baud().value_or(far_baud_));
    if (paced_) co_await link_.sleep(time);
    link_.send(piece);
    bytes = bytes.subspan(piece.size());
  }
}

bool Simulator::refuses() { return refused_.strikes(++commands_); }

void Simulator::chatter() {
  next_chatter_ = link_.after(chatter_interval);
  if (chatters_ && !quiet_) link_.send(make_sentence("GPGSA,A,1,,,,,,,,,,,,,,,"));
}

Task<bool> Simulator::wait(Deadline deadline) {
  while (link_.now() < deadline) {
    if (link_.now() >= next_chatter_) chatter();
    const Deadline until = chatters_ ? std::min(deadline, next_chatter_) : deadline;
    const bool more = co_await link_.wait(until);
    if (more && hears()) co_return true;
  }
  co_return false;
}

bool Simulator::hears() {
  if (!deaf_until_ && replies_ >= deaf_after_) deaf_until_ = link_.after(deafness_);
  const bool is_deaf = deaf_until_ && link_.now() < *deaf_until_;
  if (is_deaf) link_.discard();
  return !is_deaf;
}

Task<ByteBuffer> Simulator::next_frame(const Envelope& envelope) {
  for (;;) {
    if (auto frame = link_.take_frame(envelope)) co_return *frame;
    co_await wait();
  }
}

Task<std::string> Simulator::next_sentence() {
  for (;;) {
    if (auto sentence = link_.take_sentence()) co_return *sentence;
    co_await wait();
  }
}

void Simulator::set_baud(int baud) {
  link_.host().set_baud(baud);
  diagnostics_.note(fmt::format("now at {} baud", baud));
}

}  // namespace gnsspipe
