gnsspipe_add_plugin(jsonl LIBRARIES fmt::fmt nlohmann_json::nlohmann_json)
