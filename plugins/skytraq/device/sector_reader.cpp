#include "device/sector_reader.hpp"

#include <gnsspipe/baud.hpp>
#include <gnsspipe/nmea.hpp>

#include <fmt/format.h>

#include <algorithm>

#include "log_records.hpp"

namespace skytraq {
namespace {

using namespace std::chrono_literals;

constexpr int max_failures = 6;
constexpr Duration data_timeout = 1s;
constexpr Duration quiet_time = 150ms;
/// Sector numbers of the single read have one byte.
constexpr std::size_t single_read_limit = 256;

}  // namespace

Task<> SectorReader::settle() {
  return link_.drain(quiet_time, link_.after(data_timeout + transfer_time(batch_)));
}

// Where the rate is not ours, or not the logger's as over Bluetooth, it may be the lowest.
Duration SectorReader::transfer_time(std::size_t sectors) const {
  const int baud = link_.host().baud() == home_baud_ ? baud_rates.front() : *link_.host().baud();
  return time_on_wire(sectors * sector_size, baud);
}

// A batch halves after a failure, and doubles again after a success.
Task<ByteBuffer> SectorReader::read(std::size_t first, std::size_t most) {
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

// A batch is counted out, since its data may hold the end marker. A single read may be short.
Task<std::optional<ByteBuffer>> SectorReader::receive(std::size_t first, std::size_t count,
                                                      bool single) {
  const std::size_t full = count * sector_size;
  constexpr std::size_t checked_trailer = end_of_sectors.size() + 3;
  const Deadline last_chance = link_.after(data_timeout + 2 * transfer_time(count));
  std::size_t size = full;
  for (skip_chatter(); link_.received().size() < size + checked_trailer; skip_chatter()) {
    const bool more = co_await link_.wait(std::min(link_.after(data_timeout), last_chance));
    if (!more) break;
  }
  const Bytes bytes = link_.received();
  if (single && !as_text(bytes.subspan(std::min(full, bytes.size()))).starts_with(end_of_sectors)) {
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

// A last sentence may slip in between the acknowledgement and the data.
void SectorReader::skip_chatter() {
  const Bytes bytes = link_.received();
  const auto sentence = bytes.empty() ? std::nullopt : scan_sentence(bytes, false);
  if (sentence && sentence->result == Scan::Result::frame &&
      as_text(bytes.subspan(sentence->size)).starts_with("\r\n")) {
    link_.consume(sentence->size + 2);
  }
}

}  // namespace skytraq
