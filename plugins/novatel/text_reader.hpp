#pragma once

#include "log.hpp"

namespace novatel {

/// Turns an ASCII or abbreviated ASCII log into binary, with its body in `buffer`.
/// Throws ValueError if a known log is malformed.
Log open_text_log(std::string_view frame, const LogTypes& types, ByteBuffer& buffer);

}  // namespace novatel
