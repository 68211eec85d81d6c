#include "cli/download.hpp"

#include <gnsspipe/error.hpp>

#include <fmt/format.h>

#include <filesystem>

#include "cli/console.hpp"
#include "cli/job.hpp"

namespace gnsspipe::cli {
namespace {

PipelineSettings download_settings(const Arguments& arguments, bool live) {
  PipelineSettings settings = settings_for(arguments);
  settings.live = live;
  return settings;
}

}  // namespace

Option Download::raw_copy_option() {
  return {.name = "keep", .help = "Also keep the bytes as they came, in this file."};
}

Download::Download(const Registry& registry, const Arguments& arguments, const SinkType& sink,
                   Diagnostics& diagnostics, bool live)
    : arguments_(arguments),
      sink_(sink),
      diagnostics_(diagnostics),
      out_(arguments.output.value_or("-")),
      pipeline_(registry, sink, out_, diagnostics, download_settings(arguments, live)) {
  if (const auto path = Options({raw_copy_option()}, arguments.options).text("keep")) {
    const auto resolve = [](const std::string& name) {
      return std::filesystem::weakly_canonical(std::filesystem::absolute(name));
    };
    if (path->empty() || resolve(*path) == resolve(arguments.output.value_or("-"))) {
      throw UsageError("option 'keep' needs a file of its own");
    }
    raw_copy_.emplace(*path);
  }
  pipeline_.begin(*arguments.device, registry.format(*arguments.plugin));
}

void Download::deliver(Bytes bytes) {
  size_ += bytes.size();
  if (raw_copy_) *raw_copy_ << bytes;
  pipeline_.feed(bytes);
}

bool Download::output_is_lasting() const {
  return out_.is_regular() && !sink_.is_overview && !arguments_.kind && !arguments_.from &&
         !arguments_.to;
}

void Download::require_lasting_output() const {
  if (output_is_lasting() || (raw_copy_ && raw_copy_->is_regular())) return;
  throw UsageError(
      "erasing needs all of the download in a file: give -o with a sink that keeps "
      "the records and no --kind, --from or --to, or else -O keep=FILE");
}

void Download::secure() {
  require_lasting_output();
  finish();
  const bool has_raw_copy = raw_copy_ && raw_copy_->is_regular();
  if (!has_raw_copy && (diagnostics_.damage_count() != 0 || diagnostics_.warning_count() != 0)) {
    throw Error(
        "the output lacks some of the download, so nothing was erased; -O keep=FILE keeps all");
  }
}

void Download::finish() {
  if (std::exchange(finished_, true)) return;
  if (raw_copy_ && size_ != 0) raw_copy_->commit(FileOutput::Durability::on_disk);
  if (pipeline_.end().records.total() == 0) {
    throw Error(fmt::format("{}: no {} records in the {} bytes received; check --baud and --plugin",
                            *arguments_.device, *arguments_.plugin, size_));
  }
  pipeline_.finish();
  out_.commit(FileOutput::Durability::on_disk);
}

void Download::salvage() noexcept {
  if (std::exchange(finished_, true) || size_ == 0) return;
  const auto keep = [](FileOutput& file, const std::string& what) {
    const std::string name = file.spare_existing();
    file.commit(FileOutput::Durability::on_disk);
    print_line(fmt::format("note: kept the {} received so far, in {}", what, name));
  };
  try {
    if (raw_copy_) keep(*raw_copy_, fmt::format("{} bytes", size_));
    const InputSummary summary = pipeline_.end();
    if (!pipeline_.has_output()) return;
    pipeline_.finish();
    keep(out_, to_string(summary.records));
  } catch (const ClosedPipe&) {
    return;
  } catch (const std::exception& error) {
    print_error(error.what());
  }
}

}  // namespace gnsspipe::cli
