<?xml version="1.0" encoding="UTF-8"?>
<!-- The records that a SkyTraq Venus data logger writes to its flash. Times are GPS time.
     Where `crc` is set, the CRC-16/XMODEM of the record follows it, high byte first. -->
<schema version="1" bit-order="msb-first">

  <layout name="full" bytes="18">
    <constant bits="2" value="1"/>
    <field name="poi" bits="1"/>
    <field name="crc" bits="1"/>
    <padding bits="1"/>
    <field name="speed" bits="11" unit="km/h"/>
    <field name="time_of_week" bits="4" unit="s"/>
    <padding bits="2" doc="Real files hold 0 or 1 here; it is no reliable part of the week."/>
    <field name="week" bits="10"/>
    <part of="time_of_week" bits="16" shift="4"/>
    <field name="x" bits="32" word-order="low-first" sign="twos-complement" unit="m"/>
    <field name="y" bits="32" word-order="low-first" sign="twos-complement" unit="m"/>
    <field name="z" bits="32" word-order="low-first" sign="twos-complement" unit="m"/>
  </layout>

  <layout name="compact" bytes="8" doc="Differences from the full or compact record before.">
    <constant bits="3" value="4"/>
    <field name="crc" bits="1"/>
    <padding bits="1"/>
    <field name="speed" bits="11" unit="km/h"/>
    <field name="dt" bits="16" unit="s"/>
    <field name="dx" bits="10" sign="folded" unit="m"/>
    <field name="dy" bits="6" sign="folded" unit="m"/>
    <part of="dy" bits="4" shift="6"/>
    <padding bits="2"/>
    <field name="dz" bits="10" sign="folded" unit="m"/>
  </layout>

  <layout name="multi_hz" bytes="20">
    <field name="type" bits="3">
      <enum value="1" name="fix"/>
      <enum value="6" name="poi"/>
    </field>
    <field name="crc" bits="1"/>
    <padding bits="2" doc="Real files hold 2 here; it is no part of the week."/>
    <field name="week" bits="10"/>
    <field name="speed" bits="16" scale="1/100" unit="km/h"/>
    <field name="time_of_week" bits="16" scale="1/1000" unit="s"/>
    <part of="speed" bits="2" shift="16"/>
    <part of="time_of_week" bits="14" shift="16"/>
    <field name="latitude" bits="32" word-order="low-first" sign="twos-complement" scale="2^-20" unit="deg"/>
    <field name="longitude" bits="32" word-order="low-first" sign="twos-complement" scale="2^-20" unit="deg"/>
    <field name="height_msl" bits="32" word-order="low-first" sign="twos-complement" scale="2^-7" unit="m"/>
  </layout>

</schema>
