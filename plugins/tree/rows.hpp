#pragma once

#include <gnsspipe/sink.hpp>

namespace tree {

using namespace gnsspipe;

enum class Style { plain, heading, faint, gap, damage };

/// One line of a dissected frame.
struct Row {
  std::optional<std::uint64_t> offset{};  ///< In the input.
  std::string hex{};
  std::string name{};
  std::string bits{};
  std::string raw{};
  std::string value{};
  Style style = Style::plain;
};

/// The parts of a frame in the order of their bytes, with what no part claims between them.
std::vector<Row> rows_of_frame(const DissectedFrame& dissected);

/// Bytes in hex, or quoted if they are text.
void add_byte_rows(std::vector<Row>& rows, std::uint64_t offset, Bytes bytes,
                   const std::string& name, Style style);

}  // namespace tree
