gnsspipe_add_plugin(info LIBRARIES fmt::fmt)
