gnsspipe_add_plugin(tree LIBRARIES fmt::fmt)
