#pragma once

#include <cstdint>
#include <string_view>

namespace gnsspipe {

/// Raised whenever a compiled plugin would no longer fit. Its source code still does.
inline constexpr std::uint32_t abi_version = 2;

/// Of the library that is running, as `1.0.0`.
std::string_view version();

}  // namespace gnsspipe
