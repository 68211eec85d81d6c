gnsspipe_add_plugin(st_agnss FOLDERS device
  SCHEMAS ../../schemas/st_agnss_ephemeris.xml ../../schemas/st_agnss_almanac.xml
  LIBRARIES fmt::fmt)
