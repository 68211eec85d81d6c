#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace gnsspipe {

/// Why a sink's output is not the XML, JSON or clean text that its file extension promises.
std::optional<std::string> find_malformation(std::string_view extension, std::string_view text);

}  // namespace gnsspipe
