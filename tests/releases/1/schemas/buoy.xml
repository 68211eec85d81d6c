<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up protocol that is as unlike UBX as can be: big-endian, of fixed size, with a CRC and
     a trailer, a truncated week, knots, and a code for "no value". -->
<schema version="1" bit-order="msb-first">
  <format name="buoy" summary="A drifting buoy"/>
  <layout name="header" bytes="3">
    <constant hex="7E"/>
    <field name="type" bits="4"/>
    <field name="sequence" bits="12"/>
  </layout>
  <frame name="buoy" header="header" id="type" bytes="23" trailer="0D">
    <checksum algorithm="crc" bits="16" polynomial="0x1021" initial="0xFFFF" from="1"/>
  </frame>
  <layout name="drift" bytes="17">
    <field name="week" bits="10"/>
    <field name="second" bits="20" unit="s"/>
    <field name="good" bits="1"/>
    <field name="marked" bits="1"/>
    <field name="latitude" bits="32" sign="sign-magnitude" scale="1e-6" unit="deg"/>
    <field name="longitude" bits="32" scale="1e-6" unit="deg" doc="From 0 to 360."/>
    <field name="speed" bits="8" scale="1/10" unit="kn"/>
    <field name="label" bytes="4" type="text"/>
  </layout>
  <message id="1" layout="drift">
    <fix latitude="latitude" longitude="longitude" speed="speed" poi="marked" text="label">
      <time scale="gps" week="week" second="second"/>
      <valid field="good"/>
      <absent field="speed" value="255"/>
    </fix>
  </message>
</schema>
