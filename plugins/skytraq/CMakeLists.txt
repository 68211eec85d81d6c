gnsspipe_add_plugin(skytraq FOLDERS device
  SCHEMAS ../../schemas/skytraq_log.xml ../../schemas/skytraq_messages.xml
  LIBRARIES fmt::fmt)
