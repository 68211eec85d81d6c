gnsspipe_add_plugin(almanac LIBRARIES fmt::fmt pugixml::pugixml)
