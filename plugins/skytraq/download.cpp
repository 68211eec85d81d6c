#include <gnsspipe/nmea.hpp>

#include <fmt/format.h>

#include <algorithm>

#include "actions.hpp"
#include "log_records.hpp"
#include "logger.hpp"

namespace skytraq {
namespace {

using namespace std::chrono_literals;

constexpr int max_failures = 6;
constexpr Duration data_timeout = 1s;
constexpr Duration quiet_time = 150ms;
/// Sector numbers of the single read have one byte.
constexpr std::size_t single_read_limit = 256;

bool is_erased(Bytes bytes) {
  return std::all_of(bytes.begin(), bytes.end(), [](std::uint8_t byte) { return byte == erased; });
}

class Download {
 public:
  Download(Link& link, const ActionSetup& setup)
      : link_(link),
        logger_(link),
        setup_(setup),
        largest_batch_(static_cast<std::size_t>(setup.options.integer("batch").value_or(1))) {}

  Task<> run() {
    if (erases_) link_.host().require_lasting_output();
    co_await logger_.connect();
    home_baud_ = link_.host().baud();
    const std::function<Task<>()> put_back = [this] { return restore(); };
    co_await link_.finally(transfer(), put_back);
  }

 private:
  Task<> transfer() {
    Attributes status = co_await logger_.status();
    if (erases_ && status.integer("enabled") != 0) {
      // What it logged during the download would be erased unread.
      paused_ = status;
      Attributes off;
      off.add("enabled", std::int64_t{0});
      co_await logger_.configure(status, off);
      const Attributes final_status = co_await logger_.status();
      status = final_status;
    }
    co_await read_log(status);
    if (!erases_) co_return;
    link_.host().secure_output();
    co_await link_.sleep(quiet_time);  // A Ctrl-C while the disk was busy must still count.
    co_await logger_.clear();
    link_.host().report("log", "erased");
  }

  Task<> read_log(const Attributes& status) {
    const auto total = static_cast<std::size_t>(status.integer("sectors_total").value_or(0));
    const auto left = static_cast<std::size_t>(status.integer("sectors_left").value_or(0));
    // The sector being written counts as left, but a full logger has none such.
    const std::size_t used = std::min(total, total - std::min(left, total) + 1);
    const bool reads_all = setup_.options.flag("all") || status.integer("circular") != 0;
    const std::size_t expected = reads_all ? total : used;
    co_await speed_up();

    // The status is sometimes wrong, so a last sector that is nearly full leads to one more.
    std::size_t end = expected;
    for (std::size_t next = 0; next < end;) {
      const ByteBuffer sectors = co_await read_from(next, end - next);
      for (std::size_t at = 0; at < sectors.size(); at += sector_size) {
        const Bytes sector = Bytes(sectors).subspan(at, sector_size);
        ++next;
        // What lies beyond an empty sector is left over from before the last erasure.
        if (is_erased(sector) && !reads_all) end = 0;
        if (next > end) break;
        deliver(sector);
        if (next == end && end < total && !is_erased(sector.last(24))) ++end;
      }
      link_.host().progress(next, std::max(end, next));
    }
    if (!has_data_) throw Error("the logger is empty");
  }

  void deliver(Bytes sector) {
    has_data_ = has_data_ || !is_erased(sector);
    link_.host().deliver(sector);
  }

  Task<> speed_up() {
    const auto fast = setup_.options.integer("transfer_baud");
    if (!home_baud_ || !fast || *fast <= *home_baud_) co_return;
    raised_ = true;
    const bool moved = co_await logger_.move_to(static_cast<int>(*fast));
    if (!moved) setup_.diagnostics.note("the logger keeps its baud rate, so this takes longer");
  }

  Task<> restore() {
    if (!paused_ && !raised_) co_return;
    co_await settle();
    bool is_home = true;
    if (raised_) is_home = co_await logger_.move_to(*home_baud_);
    if (paused_) co_await logger_.configure(*paused_, *paused_);
    if (!is_home) {
      throw Error(
          fmt::format("the logger did not return to {} baud; power it off and on", *home_baud_));
    }
  }

  /// Lets the rest of an abandoned read pass.
  Task<> settle() {
    return link_.drain(quiet_time, link_.after(data_timeout + transfer_time(batch_)));
  }

  /// Where the rate is not ours, or not the logger's as over Bluetooth, it may be the lowest.
  Duration transfer_time(std::size_t sectors) const {
    const int baud = link_.host().baud() == home_baud_ ? baud_rates.front() : *link_.host().baud();
    return Duration(10s) * static_cast<int>(sectors * sector_size) / baud;
  }

  /// At least one sector. A batch halves after a failure, and doubles again after a success.
  Task<ByteBuffer> read_from(std::size_t first, std::size_t most) {
    for (int failures = 0; failures < max_failures; ++failures) {
      const bool single =
          !has_batch_read_ || (failures >= max_failures / 2 && first < single_read_limit);
      const std::size_t count = single ? 1 : std::min(batch_, most);
      Attributes fields;
      fields.add(single ? "sector" : "first_sector", static_cast<std::int64_t>(first));
      if (!single) fields.add("sectors", static_cast<std::int64_t>(count));
      const std::string command = single ? "log_read_sector" : "log_read_batch";

      const Logger::Answer answer = co_await logger_.ask(command, fields);
      if (answer == Logger::Answer::accepted) {
        const auto sectors = co_await receive(first, count, single);
        if (sectors) {
          batch_ = std::min(2 * batch_, largest_batch_);
          co_return *sectors;
        }
      }
      // A refusal of the batch read means older firmware, unless that refuses the other too.
      if (answer == Logger::Answer::refused) has_batch_read_ = single || first >= single_read_limit;
      if (answer != Logger::Answer::refused) co_await settle();
      batch_ = std::max<std::size_t>(count / 2, 1);
    }
    throw Error(
        fmt::format("sector {} could not be read in {} tries; check the cable, or try "
                    "-O transfer_baud=keep",
                    first, max_failures));
  }

  /// A batch is counted out, since its data may hold the end marker. A single read may be short.
  Task<std::optional<ByteBuffer>> receive(std::size_t first, std::size_t count, bool single) {
    const std::size_t full = count * sector_size;
    constexpr std::size_t checked_trailer = end_of_sectors.size() + 3;
    const Deadline last_chance = link_.after(data_timeout + 2 * transfer_time(count));
    std::size_t size = full;
    for (skip_chatter(); link_.received().size() < size + checked_trailer; skip_chatter()) {
      const bool more = co_await link_.wait(std::min(link_.after(data_timeout), last_chance));
      if (!more) break;
    }
    const Bytes bytes = link_.received();
    if (single &&
        !as_text(bytes.subspan(std::min(full, bytes.size()))).starts_with(end_of_sectors)) {
      size = as_text(bytes).rfind(end_of_sectors, full);
    }
    if (size > full || bytes.size() < size + checked_trailer) co_return std::nullopt;
    const Bytes trailer = bytes.subspan(size + end_of_sectors.size(), 3);
    const std::size_t number = trailer[1] + 256U * trailer[2];
    // Some firmware ends the line where the sector's number should be.
    const bool is_ours =
        number == first || as_text(trailer).ends_with("\n\r") || as_text(trailer).ends_with("\r\n");
    if (!as_text(bytes.subspan(size)).starts_with(end_of_sectors) ||
        xor_of(bytes.first(size)) != trailer[0] || !is_ours) {
      co_return std::nullopt;
    }
    ByteBuffer sectors;
    append(sectors, bytes.first(size));
    sectors.resize(full, erased);
    co_return sectors;
  }

  /// A last sentence may slip in between the acknowledgement and the data.
  void skip_chatter() {
    const Bytes bytes = link_.received();
    const auto sentence = bytes.empty() ? std::nullopt : scan_sentence(bytes, false);
    if (sentence && sentence->result == Scan::Result::frame &&
        as_text(bytes.subspan(sentence->size)).starts_with("\r\n")) {
      link_.consume(sentence->size + 2);
    }
  }

  Link& link_;
  Logger logger_;
  const ActionSetup& setup_;
  bool erases_ = setup_.options.flag("erase");
  std::size_t largest_batch_;
  std::size_t batch_ = largest_batch_;
  bool has_batch_read_ = true;
  bool has_data_{};
  std::optional<int> home_baud_;
  bool raised_{};
  std::optional<Attributes> paused_;  ///< The status from before logging was paused.
};

Task<> download(Link& link, const ActionSetup& setup) {
  Download job(link, setup);
  co_await job.run();
}

}  // namespace

Action download_action() {
  std::vector<std::string> rates{"keep"};
  for (const int rate : baud_rates) rates.push_back(std::to_string(rate));
  return {.plugin = "skytraq",
          .name = "download",
          .summary = "Read the log, into any sink",
          .options =
              {{.name = "transfer_baud",
                .type = OptionType::choice,
                .fallback = "115200",
                .help = "Raise the rate to this for the download. Over Bluetooth it must be keep.",
                .choices = rates},
               {.name = "batch",
                .type = OptionType::integer,
                .fallback = "4",
                .help = "How many sectors to ask for at once.",
                .minimum = 1,
                .maximum = 64},
               flag_option("all", "Read every sector, even beyond an empty one."),
               flag_option("erase", "Erase the log once the output is complete and on the disk.")},
          .downloads = true,
          .run = download};
}

}  // namespace skytraq
