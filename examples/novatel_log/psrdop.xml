<?xml version="1.0" encoding="UTF-8"?>
<!-- Adds the log PSRDOP to the plugin novatel, in binary and in ASCII. -->
<schema version="1" bit-order="lsb-first">
  <layout name="satellite" bytes="4">
    <field name="prn" bits="32"/>
  </layout>

  <layout name="PSRDOP" bytes="28">
    <field name="gdop" bits="32" type="float"/>
    <field name="pdop" bits="32" type="float"/>
    <field name="hdop" bits="32" type="float"/>
    <field name="htdop" bits="32" type="float"/>
    <field name="tdop" bits="32" type="float"/>
    <field name="elevation_mask" bits="32" type="float" unit="deg"/>
    <field name="count" bits="32"/>
    <repeat name="satellites" layout="satellite" count="count"/>
  </layout>

  <message table="novatel.log" id="174" layout="PSRDOP"/>
</schema>
