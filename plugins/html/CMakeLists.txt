gnsspipe_add_plugin(html LIBRARIES fmt::fmt)
