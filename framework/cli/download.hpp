#pragma once

#include <gnsspipe/pipeline.hpp>

#include "cli/arguments.hpp"

namespace gnsspipe::cli {

/// Where a device's bytes go: through the pipeline to the output, and to a raw copy if asked.
class Download {
 public:
  static Option raw_copy_option();
  Download(const Registry& registry, const Arguments& arguments, const SinkType& sink,
           Diagnostics& diagnostics, bool live);

  void deliver(Bytes bytes);
  /// See Host.
  void require_lasting_output() const;
  void secure();

  /// Completes the files, unless `secure` has.
  void finish();
  /// After a failure: keeps what has come, without replacing an older file, and says so.
  void salvage() noexcept;

 private:
  bool output_is_lasting() const;

  const Arguments& arguments_;
  const SinkType& sink_;
  Diagnostics& diagnostics_;
  FileOutput out_;
  std::optional<FileOutput> raw_copy_;
  Pipeline pipeline_;
  std::uint64_t size_{};
  bool finished_{};
};

}  // namespace gnsspipe::cli
