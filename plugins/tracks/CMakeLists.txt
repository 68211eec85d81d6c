gnsspipe_add_plugin(tracks LIBRARIES nlohmann_json::nlohmann_json pugixml::pugixml)
