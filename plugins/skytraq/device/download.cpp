#include <algorithm>

#include "device/actions.hpp"
#include "device/sector_reader.hpp"
#include "log_records.hpp"

namespace skytraq {
namespace {

/// Lets a Ctrl-C count that came while the disk was busy.
constexpr Duration pause_before_erasing = std::chrono::milliseconds(150);

bool is_blank(Bytes sector) {
  return std::all_of(sector.begin(), sector.end(),
                     [](std::uint8_t byte) { return byte == erased; });
}

bool has_grown(const Attributes& before, const Attributes& after) {
  return before.integer("write_address") != after.integer("write_address") ||
         before.integer("sectors_left") != after.integer("sectors_left");
}

class Download {
 public:
  /// The logger has been found, and has given its status.
  Download(Link& link, const ActionSetup& setup, Logger& logger, Attributes status)
      : link_(link),
        setup_(setup),
        logger_(logger),
        reader_(link, logger, static_cast<std::size_t>(setup.options.integer("batch").value_or(1))),
        status_(std::move(status)) {}

  Task<> run() {
    const std::function<Task<>()> put_back = [this] { return restore(); };
    co_await link_.finally(transfer(), put_back);
  }

 private:
  Task<> transfer() {
    const bool erases = setup_.options.flag("erase");
    try {
      co_await speed_up();
      co_await read_log(0);
      if (erases) co_await catch_up();
    } catch (const Error&) {
      deliver();
      throw;
    }
    if (written_sectors() == 0) throw Error("the logger is empty");
    deliver();
    if (erases) co_await erase();
  }

  Task<> speed_up() {
    const auto fast = setup_.options.integer("transfer_baud");
    // No command could bring it back to a rate that has no code.
    const bool can_return = std::count(baud_rates.begin(), baud_rates.end(), home_baud_) != 0;
    if (!can_return || !fast || *fast <= *home_baud_) co_return;
    const bool is_bridged = co_await logger_.is_bridged();
    if (is_bridged) {
      setup_.diagnostics.note(
          "the logger answers at any rate, as over Bluetooth, so its own stays");
      co_return;
    }
    raised_to_ = static_cast<int>(*fast);
    const bool moved = co_await logger_.raise_baud(*raised_to_, status_);
    if (!moved) setup_.diagnostics.note("the logger keeps its baud rate, so this takes longer");
  }

  /// Reads every sector that the status calls used, from that one on.
  Task<> read_log(std::size_t first) {
    const auto total = static_cast<std::size_t>(status_.integer("sectors_total").value_or(0));
    const auto left = static_cast<std::size_t>(status_.integer("sectors_left").value_or(0));
    // The sector being written counts as left, but a full logger has none such.
    std::size_t end = reads_all() ? total : std::min(total, total - std::min(left, total) + 1);
    end = std::max(end, std::min(first + 1, total));
    for (std::size_t next = first; next < end;) {
      const ByteBuffer sectors = co_await reader_.read(next, end - next);
      flash_.resize(std::max(flash_.size(), next * sector_size + sectors.size()));
      std::copy(sectors.begin(), sectors.end(), &flash_[next * sector_size]);
      next += sectors.size() / sector_size;
      // The status is sometimes too low, so only a blank sector proves the end. What lies beyond
      // that one is left over from before the last erasure.
      if (next == end && end < total && !is_blank(sector(next - 1))) ++end;
      link_.host().progress(next, end);
    }
  }

  /// A logger with a view of the sky has recorded more during the download. Only such a one is
  /// paused, and only now, since a pulled cable would leave it so.
  Task<> catch_up() {
    if (status_.integer("enabled") == 0 || written_sectors() == 0) co_return;
    const std::size_t last = written_sectors() - 1;
    const ByteBuffer last_again = co_await reader_.read(last, 1);
    const Attributes now = co_await logger_.status();
    if (!has_grown(status_, now) && as_text(last_again) == as_text(sector(last))) co_return;
    paused_ = true;
    co_await logger_.pause_logging(now);
    status_ = co_await logger_.status();
    // A circular log may have been written anywhere.
    const std::size_t first = status_.integer("circular") != 0 ? 0 : last;
    co_await read_log(first);
  }

  Task<> erase() {
    link_.host().secure_output();
    co_await link_.sleep(pause_before_erasing);
    const Attributes now = co_await logger_.status();
    if (has_grown(status_, now)) {
      throw Error(
          "the logger recorded more while the output was checked, so nothing was erased; "
          "download again");
    }
    co_await logger_.clear();
    link_.host().report("log", "erased");
    if (!paused_ && now.integer("enabled") == 0) {
      setup_.diagnostics.note("logging is off; --action configure -O enabled=true turns it on");
    }
  }

  Task<> restore() {
    if (!paused_ && !raised_to_) co_return;
    const std::function<Task<>()> then_go_home = [this] { return slow_down(); };
    co_await link_.finally(resume(), then_go_home);
  }

  Task<> resume() {
    try {
      co_await reader_.settle();
      if (paused_) co_await logger_.resume_logging(status_);
    } catch (const Error&) {
      if (!paused_) throw;
      throw Error(
          "logging is still paused. The next download turns it on, as does "
          "--action configure -O enabled=true");
    }
  }

  Task<> slow_down() {
    if (raised_to_) co_await logger_.lower_baud(*raised_to_, *home_baud_, status_);
  }

  bool reads_all() const { return setup_.options.flag("all") || status_.integer("circular") != 0; }
  Bytes sector(std::size_t number) const {
    return Bytes(flash_).subspan(number * sector_size, sector_size);
  }

  /// Up to the last one that is not blank.
  std::size_t written_sectors() const {
    std::size_t count = flash_.size() / sector_size;
    while (count > 0 && is_blank(sector(count - 1))) --count;
    return count;
  }

  void deliver() {
    const std::size_t size = reads_all() ? flash_.size() : written_sectors() * sector_size;
    if (size != 0) link_.host().deliver(Bytes(flash_).first(size));
  }

  Link& link_;
  const ActionSetup& setup_;
  Logger& logger_;
  SectorReader reader_;
  std::optional<int> home_baud_ = link_.host().baud();
  Attributes status_;  ///< As it was before the last reading began.
  ByteBuffer flash_;   ///< The sectors that have been read.
  std::optional<int> raised_to_;
  bool paused_{};
};

Task<> download(Link& link, const ActionSetup& setup) {
  if (setup.options.flag("erase")) link.host().require_lasting_output();
  Logger logger(link);
  co_await logger.connect();
  const Attributes status = co_await logger.take_over();
  Download job(link, setup, logger, status);
  co_await job.run();
}

}  // namespace

Action download_action() {
  std::vector<std::string> rates{"keep"};
  for (const int rate : baud_rates) rates.push_back(std::to_string(rate));
  return {
      .plugin = "skytraq",
      .name = "download",
      .summary = "Read the log, into any sink",
      .options = {{.name = "transfer_baud",
                   .type = OptionType::choice,
                   .fallback = "115200",
                   .help = "Raise the rate to this for the download, unless the link is a bridge.",
                   .choices = rates},
                  {.name = "batch",
                   .type = OptionType::integer,
                   .fallback = "4",
                   .help = "How many sectors to ask for at once.",
                   .minimum = 1,
                   .maximum = 64},
                  flag_option("all", "Read every sector, even those that are not in use."),
                  flag_option("erase",
                              "Erase the log once the output is read back from the disk, whole.")},
      .downloads = true,
      .run = download};
}

}  // namespace skytraq
