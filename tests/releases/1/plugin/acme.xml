<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up tracker. It sends a whole position now and then, and small steps in between. -->
<schema version="1" bit-order="msb-first">
  <layout name="header" bytes="4">
    <constant name="sync" hex="AC 3E"/>
    <field name="id" bits="8"/>
    <field name="length" bits="8"/>
  </layout>

  <frame name="frame" header="header" id="id" length="length">
    <checksum algorithm="crc" bits="16" polynomial="0x1021" initial="0xFFFF" from="2"/>
  </frame>

  <layout name="position" bytes="12">
    <field name="time" bits="32" unit="s" doc="GPS time since 1980-01-06."/>
    <field name="latitude" bits="32" sign="twos-complement" scale="1e-6" unit="deg"/>
    <field name="longitude" bits="32" sign="twos-complement" scale="1e-6" unit="deg"/>
  </layout>

  <layout name="step" bytes="4">
    <field name="seconds" bits="8" unit="s"/>
    <field name="north" bits="12" sign="twos-complement" scale="1e-6" unit="deg"/>
    <field name="east" bits="12" sign="twos-complement" scale="1e-6" unit="deg"/>
  </layout>

  <message id="1" layout="position"/>
  <message id="2" layout="step"/>
</schema>
