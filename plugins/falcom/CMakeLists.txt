gnsspipe_add_plugin(falcom FOLDERS device SCHEMAS ../../schemas/falcom_history.xml LIBRARIES fmt::fmt)
