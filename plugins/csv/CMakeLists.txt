gnsspipe_add_plugin(csv)
