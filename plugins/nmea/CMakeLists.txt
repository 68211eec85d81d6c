gnsspipe_add_plugin(nmea LIBRARIES fmt::fmt)
