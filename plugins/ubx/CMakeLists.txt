gnsspipe_add_plugin(ubx SCHEMAS ../../schemas/ubx.xml)
