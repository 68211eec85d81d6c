#pragma once

// For the harnesses that are not a plugin's.

#include <gnsspipe/error.hpp>
#include <gnsspipe/fuzz.hpp>

#include <cstdio>
#include <cstdlib>

namespace fuzz {

using namespace gnsspipe;

inline const Registry& all_plugins() {
  static const Registry registry = [] {
    Registry all;
    register_fuzz_sinks(all);
    return all;
  }();
  return registry;
}

inline void require(bool holds, std::string_view what) {
  if (holds) return;
  std::fprintf(stderr, "failed: %s\n", std::string(what).c_str());
  std::abort();
}

}  // namespace fuzz
