#include "obs_body.hpp"

#include <algorithm>
#include <utility>

namespace rinex {
namespace {

constexpr std::string_view blank_cell = "                ";

/// Takes the bytes of measurements, and writes their text.
class EpochWriter final : public Output {
 public:
  EpochWriter(const ObservationTypes& types, Output& out)
      : Output(sizeof(Measurement)), out_(out), rows_(all_systems.size() * rows_per_system) {
    for (std::size_t system = 0; system < all_systems.size(); ++system) {
      for (const auto [signal, observable] : types.of(system)) {
        columns_[system][signal][observable] = widths_[system]++;
      }
    }
  }

  void finish() {
    spill();
    write_epoch();
  }

 private:
  static constexpr std::size_t rows_per_system = highest_number + 1;

  struct Cell {
    double value{};
    bool filled{};
    std::uint16_t lli{};
  };

  struct Row {
    std::vector<Cell> cells{};
    std::size_t used{};  ///< Blanks at the end of a line are left off.
  };

  void drain(std::string_view bytes) override {
    while (!bytes.empty()) {
      const std::size_t count = std::min(bytes.size(), partial_.size() - partial_size_);
      const char* whole = bytes.data();
      if (count < partial_.size()) {
        std::memcpy(partial_.data() + partial_size_, bytes.data(), count);
        partial_size_ = (partial_size_ + count) % partial_.size();
        if (partial_size_ != 0) return;
        whole = partial_.data();
      }
      Measurement measurement;
      std::memcpy(&measurement, whole, sizeof measurement);
      add(measurement);
      bytes.remove_prefix(count);
    }
  }

  void add(const Measurement& measurement) {
    if (measurement.time != time_) write_epoch();
    time_ = measurement.time;
    const std::size_t index = measurement.system * rows_per_system + measurement.number;
    Row& row = rows_[index];
    if (row.used == 0) {
      row.cells.resize(widths_[measurement.system]);
      rows_in_epoch_.push_back(index);
    }
    const auto& column_of = columns_[measurement.system][measurement.signal];
    for (std::size_t observable = 0; observable < observables.size(); ++observable) {
      if ((measurement.present >> observable & 1) == 0) continue;
      Cell& cell = row.cells[column_of[observable]];
      if (cell.filled) continue;
      cell = {measurement.values[observable], true,
              observable == phase_observable ? measurement.lli : std::uint16_t{}};
      row.used = std::max<std::size_t>(row.used, column_of[observable] + 1U);
    }
  }

  void write_epoch() {
    if (rows_in_epoch_.empty()) return;
    const Calendar date = time_.calendar(TimeScale::gps);
    out_ << "> " << date.year;
    for (const int part : {date.month, date.day, date.hour, date.minute})
      out_ << ' ' << Padded{part, 2, '0'};
    out_ << Fixed{date.second + to_seconds(date.fraction), 7, 11} << "  0"
         << Padded{std::ssize(rows_in_epoch_), 3} << '\n';
    std::sort(rows_in_epoch_.begin(), rows_in_epoch_.end());
    for (const std::size_t index : rows_in_epoch_) {
      out_ << static_cast<char>(all_systems[index / rows_per_system])
           << Padded{static_cast<int>(index % rows_per_system), 2, '0'};
      write_row(rows_[index]);
    }
    rows_in_epoch_.clear();
  }

  void write_row(Row& row) {
    for (Cell& cell : std::span(row.cells).first(std::exchange(row.used, 0))) {
      if (std::exchange(cell.filled, false)) {
        out_ << Fixed{cell.value, 3, 14}
             << (cell.lli != 0 ? static_cast<char>('0' + cell.lli) : ' ') << ' ';
      } else {
        out_ << blank_cell;
      }
    }
    out_ << '\n';
  }

  using Columns = std::array<std::array<std::uint16_t, observables.size()>, signal_count>;

  Output& out_;
  std::array<Columns, all_systems.size()> columns_{};
  std::array<std::uint16_t, all_systems.size()> widths_{};
  std::vector<Row> rows_;
  std::vector<std::size_t> rows_in_epoch_;
  Time time_;
  /// A measurement that straddles two pieces of the spool.
  std::array<char, sizeof(Measurement)> partial_{};
  std::size_t partial_size_{};
};

}  // namespace

std::vector<ObservationTypes::Type> ObservationTypes::of(std::size_t system) const {
  std::vector<Type> types;
  for (std::size_t signal = 0; signal < signal_count; ++signal) {
    for (std::size_t observable = 0; observable < observables.size(); ++observable) {
      if ((present_[system][signal] >> observable & 1) != 0) types.push_back({signal, observable});
    }
  }
  return types;
}

std::string to_code(ObservationTypes::Type type) {
  return {observables[type.observable], static_cast<char>('1' + type.signal / attribute_count),
          static_cast<char>('A' + type.signal % attribute_count)};
}

void write_epochs(Spool& measurements, const ObservationTypes& types, Output& out) {
  EpochWriter writer(types, out);
  measurements.move_to(writer);
  writer.finish();
}

}  // namespace rinex
