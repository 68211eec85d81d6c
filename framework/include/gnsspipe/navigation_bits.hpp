#pragma once

// The bits that satellites broadcast, which many receivers pass on. A format lists the table in
// Format::tables, and hands it each subframe:
//
//   out.hand_off(navigation_bits, "gps_lnav", {.bytes = subframe, .satellite = satellite});

#include <gnsspipe/dissector.hpp>
#include <gnsspipe/layout.hpp>

namespace gnsspipe {

inline constexpr std::string_view navigation_bits = "navigation_bits";

/// Its entry `gps_lnav` takes the 30 bytes of a GPS or QZSS subframe without parity, in any order,
/// and emits an ephemeris whenever it has subframes 1 to 3 of one issue. The week comes from the
/// payload's time, or else from the input's context, or else from the reference time.
DissectorTable navigation_bits_table();

/// A format may pass this as Payload::details, to give vendor fields to a record that the
/// navigation bits complete. It is called with all the bits of that record.
using SaveNavigationBits = std::function<void(Bytes bits, Attributes& vendor)>;

/// Subframes 1 to 3, end to end.
const Layout& lnav_layout();
/// These throw ValueError, with the cause, for bits or an ephemeris that cannot be converted.
Ephemeris read_lnav(Satellite satellite, Bytes subframes, const ReferenceTime& reference);
ByteBuffer write_lnav(const Ephemeris& ephemeris);

}  // namespace gnsspipe
