gnsspipe_add_plugin(mtk_epo FOLDERS device
  SCHEMAS ../../schemas/mtk_epo_records.xml ../../schemas/mtk_epo_packets.xml
  LIBRARIES fmt::fmt)
