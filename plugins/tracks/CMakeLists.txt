gnsspipe_add_plugin(tracks)
