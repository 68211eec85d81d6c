#include "cli/archive.hpp"

#include <gnsspipe/error.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>

#include "cli/archive_plan.hpp"
#include "cli/job.hpp"
#include "cli/progress.hpp"

namespace gnsspipe::cli {
namespace {

namespace fs = std::filesystem;

struct JobResult {
  enum class State { converted, damaged, skipped, failed };
  State state{};
  std::string error{};
};

/// An output appears whole or not at all, so one that is there and not older is finished.
bool is_finished(const ArchiveJob& job) {
  std::error_code no_input;
  std::error_code no_output;
  return fs::last_write_time(job.output, no_output) >= fs::last_write_time(job.input, no_input) &&
         !no_input && !no_output;
}

class ArchiveRun {
 public:
  ArchiveRun(const Registry& registry, const Arguments& arguments, const SinkType& sink,
             std::vector<ArchiveJob> jobs)
      : registry_(registry),
        arguments_(arguments),
        sink_(sink),
        jobs_(std::move(jobs)),
        results_(jobs_.size()) {
    for (const ArchiveJob& job : jobs_) total_bytes_ += static_cast<double>(job.size);
  }

  ExitStatus run() {
    const auto wanted =
        arguments_.jobs.value_or(static_cast<int>(std::thread::hardware_concurrency()));
    {
      std::vector<std::jthread> workers(
          std::min(jobs_.size(), static_cast<std::size_t>(std::max(wanted, 1))));
      for (std::jthread& worker : workers) worker = std::jthread([this] { work(); });
    }
    bar_.hide();
    return summarize();
  }

 private:
  void work() {
    for (std::size_t index = next_++; index < jobs_.size(); index = next_++) {
      const ArchiveJob& job = jobs_[index];
      double counted = 0;
      const auto count_to = [&](double fraction) {
        advance((fraction - std::exchange(counted, fraction)) * static_cast<double>(job.size));
      };
      try {
        results_[index].state = convert_one(job, count_to);
      } catch (const std::exception& error) {
        const std::string cause = error.what();
        const std::string place = job.input.string() + ": ";
        results_[index] = {JobResult::State::failed,
                           cause.starts_with(place) ? cause : place + cause};
      }
      ++done_;
      count_to(1);
    }
  }

  JobResult::State convert_one(const ArchiveJob& job,
                               const std::function<void(double)>& count_to) const {
    if (!job.obstacle.empty()) throw Error(job.obstacle);
    if (arguments_.resume && is_finished(job)) return JobResult::State::skipped;
    Input input(job.input);
    const Format& format = choose_format(registry_, arguments_, input);
    fs::create_directories(job.output.parent_path());
    FileOutput out(job.output);
    Diagnostics diagnostics(print_line);
    PipelineSettings settings = settings_for(arguments_);
    settings.on_progress = [&](const Input& read) { count_to(read.progress().value_or(0)); };
    Pipeline pipeline(registry_, sink_, out, diagnostics, settings);
    pipeline.run(input, format);
    diagnostics.set_file(input.name());
    pipeline.finish();
    out.commit();
    return diagnostics.damage_count() != 0 ? JobResult::State::damaged
                                           : JobResult::State::converted;
  }

  void advance(double bytes) {
    const std::scoped_lock lock(progress_mutex_);
    done_bytes_ += bytes;
    bar_.show(done_bytes_ / std::max(total_bytes_, 1.0),
              fmt::format("{} of {} files", done_.load(), jobs_.size()));
  }

  ExitStatus summarize() const {
    using State = JobResult::State;
    const auto count = [&](State state) {
      return std::count_if(results_.begin(), results_.end(),
                           [&](const JobResult& r) { return r.state == state; });
    };
    print_line(fmt::format("{} converted ({} of them damaged), {} skipped, {} failed",
                           count(State::converted) + count(State::damaged), count(State::damaged),
                           count(State::skipped), count(State::failed)));
    for (const JobResult& result : results_) {
      if (result.state == State::failed) print_error(result.error);
    }
    if (count(State::failed) != 0) return ExitStatus::failed;
    return arguments_.strict && count(State::damaged) != 0 ? ExitStatus::damaged : ExitStatus::done;
  }

  const Registry& registry_;
  const Arguments& arguments_;
  const SinkType& sink_;
  std::vector<ArchiveJob> jobs_;
  std::vector<JobResult> results_;
  std::atomic<std::size_t> next_{};
  std::atomic<std::size_t> done_{};
  std::mutex progress_mutex_;
  double total_bytes_{};
  double done_bytes_{};
  ProgressBar bar_;
};

}  // namespace

ExitStatus convert_archive(const Registry& registry, const Arguments& arguments) {
  const SinkType& sink = choose_sink(registry, arguments);
  if (arguments.inputs.empty()) throw UsageError("name the files or folders to convert");
  if (arguments.plugin) registry.format(*arguments.plugin);
  std::vector<OptionTable> tables{sink.options};
  for (const Format& format : registry.formats()) {
    if (arguments.plugin.value_or(format.name) == format.name) tables.push_back(format.options);
  }
  check_options(tables, arguments.options);
  // What is wrong with the sink's options is wrong for every file, so it is said once.
  StringOutput unused;
  Diagnostics diagnostics(print_line);
  const Pipeline trial(registry, sink, unused, diagnostics, settings_for(arguments));

  const std::string extension = sink.extensions.empty() ? "." + sink.name : sink.extensions.front();
  std::vector<ArchiveJob> jobs = plan_archive(arguments.inputs, *arguments.output_dir, extension);
  if (jobs.empty()) throw Error("there are no files in " + arguments.inputs.front());
  return ArchiveRun(registry, arguments, sink, std::move(jobs)).run();
}

}  // namespace gnsspipe::cli
