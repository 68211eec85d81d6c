gnsspipe_add_plugin(falcom SCHEMAS ../../schemas/falcom_history.xml LIBRARIES fmt::fmt)
