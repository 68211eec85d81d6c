<?xml version="1.0" encoding="UTF-8"?>
<!-- One satellite's record of an EPO file. MediaTek publishes no layout: this one was worked out
     from real files. The scales are those of the GPS navigation message. -->
<schema version="1" bit-order="lsb-first">

  <layout name="record_header" bytes="4">
    <field name="hour" bits="24" unit="h" doc="The start of the set, counted from the GPS epoch."/>
    <field name="id" bits="8" doc="GPS 1 to 32, GLONASS 65 to 88. May be 0 if the record is unusable."/>
  </layout>

  <layout name="legacy_record" bytes="60">
    <include layout="record_header"/>
    <field name="inclination_rate" bits="14" sign="twos-complement" scale="2^-43*gps_pi" unit="rad/s"/>
    <field name="unknown_1" bits="2"/>
    <field name="issue" bits="8" doc="Inferred: the prediction's first hour / 6, modulo 256. Legacy: 0."/>
    <field name="af1_copy" bits="8" doc="The low byte of af1. Legacy: 0."/>
    <field name="af1" bits="16" sign="twos-complement" scale="2^-43" unit="s/s"/>
    <field name="toc" bits="16" scale="16" unit="s"/>
    <field name="mean_motion_difference" bits="16" sign="twos-complement" scale="2^-43*gps_pi" unit="rad/s"/>
    <field name="crs" bits="16" sign="twos-complement" scale="2^-5" unit="m"/>
    <field name="cus" bits="16" sign="twos-complement" scale="2^-29" unit="rad"/>
    <field name="cuc" bits="16" sign="twos-complement" scale="2^-29" unit="rad"/>
    <field name="cic" bits="16" sign="twos-complement" scale="2^-29" unit="rad"/>
    <field name="toe" bits="16" scale="16" unit="s"/>
    <field name="crc" bits="16" sign="twos-complement" scale="2^-5" unit="m"/>
    <field name="cis" bits="16" sign="twos-complement" scale="2^-29" unit="rad"/>
    <field name="af0" bits="22" sign="twos-complement" scale="2^-31" unit="s"/>
    <field name="unknown_7" bits="9" doc="Varies by satellite and set; perhaps an accuracy."/>
    <field name="usable" bits="1"/>
    <field name="ascending_node_rate" bits="24" sign="twos-complement" scale="2^-43*gps_pi" unit="rad/s"/>
    <field name="age" bits="8" doc="Inferred: sets since the prediction's first. Legacy: the hour of the week + 1."/>
    <field name="mean_anomaly" bits="32" sign="twos-complement" scale="2^-31*gps_pi" unit="rad"/>
    <field name="eccentricity" bits="32" scale="2^-33"/>
    <field name="sqrt_a" bits="32" scale="2^-19"/>
    <field name="ascending_node" bits="32" sign="twos-complement" scale="2^-31*gps_pi" unit="rad"/>
    <field name="inclination" bits="32" sign="twos-complement" scale="2^-31*gps_pi" unit="rad"/>
    <field name="perigee" bits="32" sign="twos-complement" scale="2^-31*gps_pi" unit="rad"/>
  </layout>

  <layout name="unmasked_record" bytes="72" doc="EPO-II, once words 2 to 13 are XORed with 0x070E31C6 and with the id times 4096.">
    <include layout="legacy_record"/>
    <field name="status" bits="31" default="0x1000001C"/>
    <field name="unusable" bits="1"/>
    <field name="unknown_16" bits="32"/>
    <field name="checksum" bits="32" doc="The XOR of the other 17 words as they are stored."/>
  </layout>

  <layout name="stored_record" bytes="72" doc="EPO-II as it is in a file.">
    <include layout="record_header"/>
    <field name="body" type="bytes" bytes="64"/>
    <field name="checksum" bits="32"/>
  </layout>

</schema>
