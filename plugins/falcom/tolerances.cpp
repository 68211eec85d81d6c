#include "tolerances.hpp"

#include "track.hpp"

namespace falcom {

Tolerances tolerances_for(const Record& record, const Encoding& /*encoding*/) {
  // A fix that was read from a history is on its grid already.
  Tolerances tolerances{.values = {{"entry"}}, .era = time_period};
  // The smallest entries hold the count of satellites only roughly.
  if (!record.vendor.text("entry")) tolerances.allow({{"satellites"}});
  // An empty text is not written, and a pad byte then joins the reserved ones.
  const bool has_odd_reserve = record.vendor.text("reserved_bytes").value_or("").size() % 4 != 0;
  if (has_odd_reserve && std::get<Fix>(record.data).text.empty())
    tolerances.allow({{"reserved_bytes"}});
  return tolerances;
}

}  // namespace falcom
