#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include "device/actions.hpp"
#include "device/tracker.hpp"
#include "packets.hpp"

namespace falcom {
namespace {

constexpr std::size_t max_readouts = 6;
constexpr std::size_t max_history_size = std::size_t{16} << 20;
/// A full tracker that logs during a readout may erase its oldest 64 KB, which ends the readout.
constexpr std::size_t erasable_size = std::size_t{64} << 10;
constexpr std::size_t risky_size = std::size_t{65} << 10;

struct Readout {
  ByteBuffer bytes{};
  bool is_complete{};
  bool ended_early{};
};

/// Reads the history, as often as it takes. Nothing has a checksum and no packet can be asked for
/// again, so the only check is that two readouts agree, and the only remedy is to start anew.
class HistoryDownload {
 public:
  HistoryDownload(Link& link, const ActionSetup& setup)
      : link_(link),
        diagnostics_(setup.diagnostics),
        tracker_(link, setup.options.duration("timeout")),
        selection_(setup.options.text("select").value_or("")),
        verifies_(setup.options.flag("verify")) {
    const auto is_printable = [](char c) { return c >= ' ' && c <= '~' && c != '$' && c != ';'; };
    if (selection_.empty() || !std::all_of(selection_.begin(), selection_.end(), is_printable)) {
      throw UsageError("option 'select' takes one line of plain text, without $ or ;");
    }
  }

  Task<> run() {
    std::optional<ByteBuffer> history;
    try {
      history = co_await read_until_settled();
    } catch (const Error&) {
      deliver_longest();
      throw;
    }
    if (history->empty()) throw Error("the tracker's history holds nothing to read");
    deliver(*history, true);
  }

 private:
  Task<ByteBuffer> read_until_settled() {
    std::string trouble;
    while (readouts_.size() < max_readouts) {
      if (!trouble.empty()) diagnostics_.note("reading again: " + trouble);
      trouble.clear();
      readouts_.emplace_back();
      try {
        co_await read_out(readouts_.back());
      } catch (const ReadoutFailed& failure) {
        trouble = failure.what();
      }
      if (auto history = settled()) co_return std::move(*history);
      if (trouble.empty() && readouts_.size() > 1) trouble = "no two readouts agree yet";
    }
    throw Error(fmt::format("gave up after {} readouts: {}", max_readouts, trouble));
  }

  Task<> read_out(Readout& readout) {
    const auto estimate = co_await tracker_.set_read(selection_);
    const std::size_t size = std::min(estimate.value_or(0), max_history_size);
    const std::size_t before = verifies_ && readouts_.size() > 1 ? size : 0;
    for (bool is_last = false; !is_last;) {
      const ReadReply reply = co_await tracker_.read();
      append(readout.bytes, reply.payload);
      is_last = reply.is_last;
      link_.host().progress(before + std::min(readout.bytes.size(), size),
                            verifies_ ? 2 * size : size);
      if (readout.bytes.size() > max_history_size) throw Error("the readout does not end");
    }
    readout.ended_early = size > risky_size && readout.bytes.size() < erasable_size;
    // An estimate can be high. What ends at the same place twice was not cut by an erasure.
    const auto ends_alike = [&](const Readout& r) {
      return r.ended_early && r.bytes == readout.bytes;
    };
    if (readout.ended_early && std::none_of(readouts_.begin(), readouts_.end() - 1, ends_alike)) {
      throw ReadoutFailed(
          fmt::format("the readout ended after {} of about {} bytes", readout.bytes.size(), size));
    }
    readout.is_complete = true;
  }

  /// The history is as long as a complete readout. A later one may be longer, by new entries.
  std::optional<ByteBuffer> settled() const {
    for (const Readout& readout : readouts_) {
      if (!readout.is_complete) continue;
      ByteBuffer history = verifies_ ? agreed(readout.bytes.size()) : readout.bytes;
      if (history.size() == readout.bytes.size()) return history;
    }
    return {};
  }

  /// Up to `size` bytes, as far as any two readouts agree on each packet.
  ByteBuffer agreed(std::size_t size) const {
    ByteBuffer history;
    while (history.size() < size) {
      const Bytes part =
          agreed_part(history.size(), std::min(usual_packet_size, size - history.size()));
      if (part.empty()) break;
      append(history, part);
    }
    return history;
  }

  Bytes agreed_part(std::size_t offset, std::size_t size) const {
    std::vector<std::string_view> seen;
    for (const Readout& readout : readouts_) {
      if (readout.bytes.size() < offset + size) continue;
      const std::string_view part = as_text(readout.bytes).substr(offset, size);
      if (std::find(seen.begin(), seen.end(), part) != seen.end()) return as_bytes(part);
      seen.push_back(part);
    }
    return {};
  }

  void deliver_longest() {
    const auto is_shorter = [](const Readout& a, const Readout& b) {
      return a.bytes.size() < b.bytes.size();
    };
    const ByteBuffer& longest =
        std::max_element(readouts_.begin(), readouts_.end(), is_shorter)->bytes;
    ByteBuffer history = agreed(longest.size());
    const Bytes rest = Bytes(longest).subspan(history.size());
    if (verifies_ && !rest.empty()) {
      diagnostics_.note(fmt::format("the last {} bytes could not be verified", rest.size()));
    }
    append(history, rest);
    deliver(history, false);
  }

  /// As a capture, which shows by itself whether it is complete.
  void deliver(Bytes history, bool is_complete) {
    StringOutput out;
    while (!history.empty()) {
      const Bytes payload = history.first(std::min(history.size(), usual_packet_size));
      history = history.subspan(payload.size());
      out.clear();
      write_read_reply(payload, is_complete && history.empty(), false, out);
      link_.host().deliver(as_bytes(out.text()));
    }
  }

  Link& link_;
  Diagnostics& diagnostics_;
  Tracker tracker_;
  std::string selection_;
  bool verifies_;
  std::vector<Readout> readouts_;
};

Task<> download(Link& link, const ActionSetup& setup) {
  HistoryDownload job(link, setup);
  co_await job.run();
}

}  // namespace

Action download_action() {
  return {
      .plugin = "falcom",
      .name = "download",
      .summary = "Read the history, into any sink",
      .options = {{.name = "select",
                   .fallback = "all",
                   .help = "The argument of GPS.History.SetRead: all, or a time span as the "
                           "tracker's manual spells it. --from and --to cut after the download."},
                  flag_option("verify",
                              "Read until two readouts agree, since nothing has a checksum.", true),
                  {.name = "timeout",
                   .type = OptionType::number,
                   .fallback = "5",
                   .help = "How many seconds a reply may take. Allow more over GSM.",
                   .minimum = 0.1,
                   .maximum = 600}},
      .downloads = true,
      .run = download};
}

}  // namespace falcom
