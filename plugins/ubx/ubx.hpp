#pragma once

#include <gnsspipe/layout_view.hpp>
#include <gnsspipe/plugin.hpp>

#include "schemas.hpp"

namespace ubx {

using namespace gnsspipe;

/// The entries that the schema declares.
const std::vector<Dissector>& declared_messages();
/// One of those, by a key or a name that it is known to have.
const Dissector& message_with_key(const DissectorKey& key);
const Dissector& message_called(std::string_view name);

/// The values of the field `fix_type`.
enum class FixType { none, dead_reckoning, two_d, three_d, combined, time_only };
/// The values of the field `carrier_solution`.
enum class Carrier { none, rtk_float, rtk_fixed };

/// The fields of NAV-PVT and NAV-POSLLH that become vendor fields.
inline constexpr std::array<std::string_view, 2> accuracy_fields{"horizontal_accuracy",
                                                                 "vertical_accuracy"};

}  // namespace ubx
