gnsspipe_add_plugin(rinex LIBRARIES fmt::fmt)
