#pragma once

#include <gnsspipe/registry.hpp>

#include <bitset>

#include "page.hpp"

namespace html {

/// What one input holds, and where it is damaged.
class InputView {
 public:
  void add(const Damage& damage);
  void finish(const InputSummary& summary);

  const std::string& name() const { return summary_.name; }
  void write(Output& out) const;

 private:
  static constexpr std::size_t cells = 512;

  InputSummary summary_;
  std::string format_;
  std::bitset<cells> damaged_;
  std::uint64_t bytes_per_cell_ = 1;  ///< Doubles as the damage reaches further.
  std::vector<Damage> first_damage_;
};

}  // namespace html
