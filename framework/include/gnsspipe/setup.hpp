#pragma once

#include <gnsspipe/diagnostics.hpp>
#include <gnsspipe/options.hpp>
#include <gnsspipe/time.hpp>

namespace gnsspipe {

class Registry;

/// What a stage is built from. The references outlive the stage; the Setup itself does not.
struct Setup {
  const Registry& registry;
  Diagnostics& diagnostics;
  Options options{};
  ReferenceTime reference{};
  bool live{};  ///< Records come from a device: write each at once if the format allows it.
};

}  // namespace gnsspipe
