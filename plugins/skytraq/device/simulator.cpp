#include <gnsspipe/simulator.hpp>

#include "device/actions.hpp"
#include "device/logger.hpp"
#include "log_encoder.hpp"

namespace skytraq {
namespace {

constexpr std::chrono::seconds step_time(5);
constexpr int sample_steps = 1200;

/// Steps of a walk round a circle, as a log.
ByteBuffer walk(const ActionSetup& setup, int first_step, int steps, const OptionValues& options) {
  const Setup chosen{setup.registry, setup.diagnostics, Options(LogEncoder::options(), options)};
  LogEncoder encoder(chosen);
  StringOutput out;
  const Time start =
      setup.reference.at_or_now().rounded(std::chrono::seconds(1)) - std::chrono::hours(2);
  for (int step = first_step; step < first_step + steps; ++step) {
    const double angle = step * 0.3 * radians_per_degree;
    encoder.encode(
        {Fix{.time = start + step * step_time,
             .position = LatLon{48.15 + 0.012 * std::sin(angle), 11.58 + 0.018 * std::cos(angle)},
             .height_ellipsoid = 560,
             .speed = 1.4,
             .poi = step == 600}},
        out);
  }
  encoder.finish(out);
  return {out.text().begin(), out.text().end()};
}

class SimulatedLogger {
 public:
  SimulatedLogger(Link& link, const ActionSetup& setup)
      : link_(link), line_(link, setup), setup_(setup), boot_baud_(link.host().baud()) {
    if (setup.files.empty()) flash_ = walk(setup, 0, sample_steps, {});
    append(flash_, setup.files);
    written_ = as_text(flash_).find_last_not_of(static_cast<char>(erased)) + 1;
    const std::size_t needed = (flash_.size() + sector_size - 1) / sector_size;
    const auto sectors = static_cast<std::size_t>(setup.options.integer("sectors").value_or(
        std::max<std::int64_t>(255, static_cast<std::int64_t>(needed))));
    if (sectors < needed || sectors > UINT16_MAX)
      throw UsageError("the log does not fit the simulated flash");
    flash_.resize(sectors * sector_size, erased);
    for (const char* name : {"max_time", "max_distance", "max_speed"})
      settings_.add(name, std::int64_t{65535});
    settings_.add("min_time", std::int64_t{5});
    settings_.add("enabled", std::int64_t{1});
  }

  Task<> run() {
    for (;;) {
      const ByteBuffer frame = co_await line_.next_frame(envelope());
      record_until_now();
      Attributes id;
      id.add("command", static_cast<std::int64_t>(envelope().id(frame)));
      const MessageSpec* message = schemas::skytraq_messages().find_message(envelope().id(frame));
      Attributes fields;
      const bool is_known =
          message != nullptr && message->layout->matches(envelope().payload(frame));
      if (is_known) message->layout->read(envelope().payload(frame), fields);
      if (!is_known || !can_obey(message->layout->name(), fields) || line_.refuses()) {
        co_await line_.reply(make_message("nack", id));
        continue;
      }
      if (setup_.options.flag("zero_ack")) link_.send(make_message("ack"));
      co_await line_.reply(make_message("ack", id));
      co_await obey(message->layout->name(), fields);
    }
  }

 private:
  static std::size_t number(const Attributes& fields, std::string_view name) {
    return static_cast<std::size_t>(fields.integer(name).value_or(0));
  }
  std::size_t sectors() const { return flash_.size() / sector_size; }

  void record_until_now() {
    const Duration interval = setup_.options.duration("record");
    if (interval == Duration::zero()) return;
    for (; recorded_until_ + interval <= link_.now(); recorded_until_ += interval) {
      if (settings_.integer("enabled") == 0) continue;
      const ByteBuffer record = walk(setup_, next_step_++, 1, {{"sectors", "false"}});
      const std::size_t room = sector_size - written_ % sector_size;
      const std::size_t place = written_ + (record.size() > room ? room : 0);
      if (place + record.size() > flash_.size()) continue;
      std::copy(record.begin(), record.end(), &flash_[place]);
      written_ = place + record.size();
      ++recorded_;
    }
  }

  bool can_obey(const std::string& name, const Attributes& fields) const {
    if (name == "set_baud") return number(fields, "rate") < baud_rates.size();
    if (name == "log_read_sector") return number(fields, "sector") < sectors();
    if (name == "log_read_batch") {
      return setup_.options.flag("batch_read") &&
             number(fields, "first_sector") + number(fields, "sectors") <= sectors();
    }
    return name == "restart" || name == "version_query" || name == "log_status_query" ||
           name == "log_configure" || name == "log_clear";
  }

  Task<> obey(std::string name, Attributes fields) {
    ByteBuffer reply;
    if (name == "version_query") reply = version();
    if (name == "log_status_query") reply = status();
    if (name == "log_read_sector") reply = read(number(fields, "sector"), 1);
    if (name == "log_read_batch")
      reply = read(number(fields, "first_sector"), number(fields, "sectors"));
    if (name == "set_baud") line_.set_baud(baud_rates.at(number(fields, "rate")));
    if (name == "restart" && boot_baud_) line_.set_baud(*boot_baud_);
    if (name == "log_configure") configure(fields);
    if (name == "log_clear") erase();
    if (reply.empty()) co_return;
    line_.set_quiet(name.starts_with("log_read"));
    co_await line_.reply(reply);
    line_.set_quiet(false);
  }

  static ByteBuffer version() {
    Attributes fields;
    for (const char* name : {"software_type", "kernel_major", "odm_major", "month", "day"})
      fields.add(name, std::int64_t{1});
    fields.add("year", std::int64_t{2014});
    return make_message("version", fields);
  }

  ByteBuffer status() const {
    // A sector is used up once no record fits in it any more.
    const std::size_t full = (written_ + log_records().multi_hz.layout.size() - 1) / sector_size;
    const std::size_t used_up = setup_.options.flag("true_status") ? full : 0;
    Attributes fields;
    fields.add("write_address", static_cast<std::int64_t>(written_));
    fields.add("sectors_total", static_cast<std::int64_t>(sectors()));
    fields.add("sectors_left", static_cast<std::int64_t>(sectors() - used_up));
    for (const Field& field : message_layout("log_configure").fields()) {
      fields.add(field.name(), settings_.integer(field.name()).value_or(0));
    }
    if (setup_.options.flag("poi_firmware")) fields.add("poi.0.count", std::int64_t{0});
    return make_message("log_status", fields);
  }

  ByteBuffer read(std::size_t first, std::size_t count) const {
    ByteBuffer reply;
    append(reply, Bytes(flash_).subspan(first * sector_size, count * sector_size));
    const std::array<std::uint8_t, 6> trailer{xor_of(reply),
                                              static_cast<std::uint8_t>(first),
                                              static_cast<std::uint8_t>(first >> 8),
                                              '\r',
                                              '\n',
                                              0};
    append(reply, as_bytes(end_of_sectors));
    append(reply, trailer);
    return reply;
  }

  void configure(const Attributes& settings) {
    if (settings.integer("enabled") != settings_.integer("enabled"))
      setup_.diagnostics.note(settings.integer("enabled") != 0 ? "logging on" : "logging off");
    settings_ = settings;
  }

  void erase() {
    if (recorded_ != 0)
      setup_.diagnostics.note("fixes recorded: " + std::to_string(std::exchange(recorded_, 0)));
    std::fill(flash_.begin(), flash_.end(), erased);
    written_ = 0;
    setup_.diagnostics.note("log erased");
  }

  Link& link_;
  Simulator line_;
  const ActionSetup& setup_;
  std::optional<int> boot_baud_;
  ByteBuffer flash_;
  std::size_t written_{};
  Attributes settings_;
  Deadline recorded_until_ = link_.now();
  int next_step_ = sample_steps;
  int recorded_{};  ///< Since the last erasure.
};

Task<> simulate(Link& link, const ActionSetup& setup) {
  SimulatedLogger logger(link, setup);
  co_await logger.run();
}

}  // namespace

Action simulator_action() {
  return {
      .plugin = "skytraq",
      .name = std::string(simulate_action),
      .summary = "Play a logger that holds FILE, or a sample track",
      .options = Simulator::options(
          {{.name = "sectors",
            .type = OptionType::integer,
            .help = "The size of its flash; else 255, or what FILE needs.",
            .minimum = 1,
            .maximum = 65535},
           {.name = "record",
            .type = OptionType::number,
            .help = "Record a new fix every so many seconds, while logging is on.",
            .minimum = 0.1,
            .maximum = 1e6},
           flag_option("true_status", "If false, the status calls only one sector used.", true),
           flag_option("batch_read", "If false, it knows only the older single read.", true),
           flag_option("poi_firmware", "Send the longer status of firmware with POIs."),
           flag_option("zero_ack", "Acknowledge a command 0 before each real one, as some do.")}),
      .files = Action::Files::optional,
      .files_as_they_are = true,
      .run = simulate};
}

}  // namespace skytraq
