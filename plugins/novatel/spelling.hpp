#pragma once

// How ASCII logs spell the fields of the binary layouts.

#include "log_types.hpp"

namespace novatel {

/// The header's fields in the order of ASCII, after the name and the port.
inline constexpr std::array<std::string_view, 8> long_header_words{
    "sequence", "idle", "time_status", "week", "seconds", "receiver_status", "definition", "build"};
inline constexpr std::array<std::string_view, 2> short_header_words{"week", "seconds"};

/// Returns false if the word is no value of the field.
bool read_word(const Field& field, std::string_view word, MutableBytes record);
void write_word(const Field& field, Bytes record, Output& out);

inline bool is_spelled(const Field& field) { return field.spec().role == FieldSpec::Role::value; }

}  // namespace novatel
