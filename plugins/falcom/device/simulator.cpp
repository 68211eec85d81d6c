#include <gnsspipe/simulator.hpp>
#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include "device/actions.hpp"
#include "history_encoder.hpp"

namespace falcom {
namespace {

/// The entries of a file in any shape, damaged or not.
ByteBuffer payload_of(Bytes file) {
  ByteBuffer payload;
  Transport transport;
  while (!file.empty()) {
    const std::size_t size = std::min(file.size(), transport.payload());
    append(payload, file.first(size));
    transport.take(size);
    file = file.subspan(size != 0 ? size : transport.scan(file, true).value_or(Scan{}).size);
  }
  return payload;
}

/// A drive of an hour, which slows to a stop and starts again.
ByteBuffer sample_history(const ActionSetup& setup) {
  EntryPacker packer(setup.reference, setup.diagnostics);
  const Time start = Time::parse("2020-06-01T08:00:00Z").value_or(Time());
  Ecef place = to_ecef({{50.67, 10.98}, 480});
  ByteBuffer history;
  for (int step = 0; step < 360; ++step) {
    const double speed = std::max(0.0, std::round(15 + 20 * std::sin(step / 20.0)));
    const Enu heading{std::sin(step / 90.0), std::cos(step / 90.0)};
    place = place + from_enu(heading, to_geodetic(place).position) * (10 * speed);
    const Record record{Fix{.time = start + std::chrono::seconds(10 * step),
                            .position = to_geodetic(place).position,
                            .height_ellipsoid = 480,
                            .speed = speed,
                            .satellites = 7,
                            .text = step == 0 ? "ignition on" : ""}};
    append(history, packer.pack(record, step % 100 == 0));
  }
  return history;
}

class SimulatedTracker {
 public:
  SimulatedTracker(Link& link, const ActionSetup& setup)
      : link_(link),
        line_(link, setup),
        history_(setup.files.empty() ? sample_history(setup) : payload_of(setup.files)),
        extra_byte_(setup.options.flag("extra_byte")),
        early_ends_(setup.options.integer("end_early").value_or(0)) {}

  Task<> run() {
    for (;;) {
      const std::string command = co_await next_command();
      std::string answer;
      if (command.starts_with(to_lower(set_read_command))) {
        answer = set_read(std::string_view(command).substr(set_read_command.size()));
      } else if (command == to_lower(read_command)) {
        answer = read();
      }
      if (!answer.empty()) co_await line_.reply(answer);
    }
  }

 private:
  /// In lower case, since a tracker takes either.
  Task<std::string> next_command() {
    for (;;) {
      const std::string_view text = as_text(link_.received());
      if (const std::size_t end = text.find_first_of("\r\n"); end != std::string_view::npos) {
        std::string command = to_lower(trim(text.substr(0, std::min(end, text.find('*')))));
        link_.consume(end + 1);
        co_return command;
      }
      co_await line_.wait();
    }
  }

  static std::string text_reply(std::string_view title, std::string_view text) {
    return fmt::format("{}\r\n{}\r\n{}\r\n", title, text, reply::end);
  }

  std::string set_read(std::string_view selection) {
    if (line_.refuses() || selection != "all") return text_reply(reply::set_read, "$ERROR");
    unread_ = history_;
    if (early_ends_ > 0) {
      // Each time at another place, as an erasure would.
      const auto packets = static_cast<std::size_t>(early_ends_--);
      unread_ = unread_->first(std::min(history_.size(), packets * usual_packet_size));
    }
    return text_reply(reply::set_read,
                      fmt::format("${} Bytes ({} KB) estimated for readout inside history\r\n{}",
                                  history_.size(), history_.size() / 1024, reply::success));
  }

  std::string read() {
    if (line_.refuses() || !unread_) return text_reply(reply::read, "$ERROR");
    const Bytes payload = unread_->first(std::min(unread_->size(), usual_packet_size));
    unread_ = unread_->subspan(payload.size());
    if (unread_->empty()) unread_.reset();
    StringOutput out;
    write_read_reply(payload, !unread_, extra_byte_, out);
    return out.text();
  }

  Link& link_;
  Simulator line_;
  ByteBuffer history_;
  bool extra_byte_;
  std::int64_t early_ends_;
  std::optional<Bytes> unread_;  ///< Absent between readouts.
};

Task<> simulate(Link& link, const ActionSetup& setup) {
  SimulatedTracker tracker(link, setup);
  co_await tracker.run();
}

}  // namespace

Action simulator_action() {
  return {.plugin = "falcom",
          .name = std::string(simulate_action),
          .summary = "Play a tracker that holds FILE, or a sample drive",
          .options = Simulator::options(
              {ShapeWriter::extra_byte_option(),
               {.name = "end_early",
                .type = OptionType::integer,
                .fallback = "0",
                .help = "End so many readouts early, as a full tracker may that goes on logging.",
                .minimum = 0,
                .maximum = 100}}),
          .files = Action::Files::optional,
          .files_as_they_are = true,
          .run = simulate};
}

}  // namespace falcom
