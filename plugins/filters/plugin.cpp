#include "filters.hpp"

void register_filters(gnsspipe::Registry& registry) { registry.add_filter(filters::thin_filter()); }
