gnsspipe_add_plugin(rtcm3 SCHEMAS ../../schemas/rtcm3.xml)
