#pragma once

#include <gnsspipe/diagnostics.hpp>
#include <gnsspipe/options.hpp>
#include <gnsspipe/time.hpp>

#include <functional>
#include <memory>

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

template <class Stage>
using Factory = std::function<std::unique_ptr<Stage>(const Setup&)>;

/// A factory for T. It hands over the Setup, and a sink's Output, if T's constructor takes them.
template <class T>
inline constexpr auto make = [](const Setup& setup, auto&... out) {
  if constexpr (std::is_constructible_v<T, const Setup&, decltype(out)...>) {
    return std::make_unique<T>(setup, out...);
  } else {
    return std::make_unique<T>(out...);
  }
};

}  // namespace gnsspipe
