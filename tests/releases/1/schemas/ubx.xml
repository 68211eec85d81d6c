<?xml version="1.0" encoding="UTF-8"?>
<!-- The u-blox UBX protocol, as a format in XML alone. Messages not listed here pass as bytes. -->
<schema version="1" bit-order="lsb-first">

  <format name="ubx" summary="u-blox UBX binary protocol" extension=".ubx"/>

  <layout name="header" bytes="6">
    <constant name="sync" hex="B5 62"/>
    <field name="id" bits="16" byte-order="big" doc="The class, then the id within it."/>
    <field name="length" bits="16"/>
  </layout>

  <frame name="ubx" header="header" id="id" length="length" max-bytes="8192">
    <checksum algorithm="fletcher8" from="2"/>
  </frame>

  <layout name="nav_pvt" bytes="84" doc="u-blox 8 and later add 8 bytes, which are kept as more-bytes.">
    <field name="time_of_week" bits="32" scale="1/1000" unit="s"/>
    <field name="year" bits="16"/>
    <field name="month" bits="8"/>
    <field name="day" bits="8"/>
    <field name="hour" bits="8"/>
    <field name="minute" bits="8"/>
    <field name="second" bits="8" unit="s"/>
    <field name="date_valid" bits="1"/>
    <field name="time_valid" bits="1"/>
    <field name="fully_resolved" bits="1"/>
    <field name="other_validity" bits="5"/>
    <field name="time_accuracy" bits="32" unit="ns"/>
    <field name="nanoseconds" bits="32" sign="twos-complement" unit="ns"/>
    <field name="fix_type" bits="8">
      <enum value="0" name="none"/>
      <enum value="1" name="estimated"/>
      <enum value="2" name="2d"/>
      <enum value="3" name="3d"/>
      <enum value="4" name="combined"/>
      <enum value="5" name="time_only"/>
    </field>
    <field name="fix_ok" bits="1"/>
    <field name="differential" bits="1"/>
    <field name="power_save_state" bits="3"/>
    <field name="vehicle_heading_valid" bits="1"/>
    <field name="carrier_solution" bits="2"/>
    <field name="confirmation" bits="8"/>
    <field name="satellites" bits="8"/>
    <field name="longitude" bits="32" sign="twos-complement" scale="1e-7" unit="deg"/>
    <field name="latitude" bits="32" sign="twos-complement" scale="1e-7" unit="deg"/>
    <field name="height" bits="32" sign="twos-complement" scale="1/1000" unit="m"/>
    <field name="height_msl" bits="32" sign="twos-complement" scale="1/1000" unit="m"/>
    <field name="horizontal_accuracy" bits="32" scale="1/1000" unit="m"/>
    <field name="vertical_accuracy" bits="32" scale="1/1000" unit="m"/>
    <field name="velocity_north" bits="32" sign="twos-complement" scale="1/1000" unit="m/s"/>
    <field name="velocity_east" bits="32" sign="twos-complement" scale="1/1000" unit="m/s"/>
    <field name="velocity_up" bits="32" sign="twos-complement" scale="-1/1000" unit="m/s" doc="Stored as down."/>
    <field name="ground_speed" bits="32" sign="twos-complement" scale="1/1000" unit="m/s"/>
    <field name="heading" bits="32" sign="twos-complement" scale="1e-5" unit="deg"/>
    <field name="speed_accuracy" bits="32" scale="1/1000" unit="m/s"/>
    <field name="heading_accuracy" bits="32" scale="1e-5" unit="deg"/>
    <field name="position_dop" bits="16" scale="1/100"/>
    <padding bytes="6"/>
  </layout>

  <message id="0x0107" layout="nav_pvt">
    <fix latitude="latitude" longitude="longitude" height-ellipsoid="height" height-msl="height_msl"
         speed="ground_speed" course="heading" climb="velocity_up" satellites="satellites"
         pdop="position_dop" mode="fix_type">
      <time scale="utc" year="year" month="month" day="day" hour="hour" minute="minute"
            second="second" fraction="nanoseconds">
        <valid field="date_valid"/>
        <valid field="time_valid"/>
      </time>
      <valid field="fix_ok"/>
      <valid field="fix_type" values="3d 2d combined"/>
    </fix>
  </message>

  <layout name="nav_timegps" bytes="16">
    <field name="time_of_week" bits="32" scale="1/1000" unit="s"/>
    <field name="fraction" bits="32" sign="twos-complement" unit="ns"/>
    <field name="week" bits="16" sign="twos-complement"/>
    <field name="leap_seconds" bits="8" sign="twos-complement" unit="s"/>
    <field name="validity" bits="8"/>
    <field name="time_accuracy" bits="32" unit="ns"/>
  </layout>
  <message id="0x0120" layout="nav_timegps"/>

  <layout name="satellite" bytes="12">
    <field name="system" bits="8">
      <enum value="0" name="GPS"/>
      <enum value="1" name="SBAS"/>
      <enum value="2" name="Galileo"/>
      <enum value="3" name="BeiDou"/>
      <enum value="5" name="QZSS"/>
      <enum value="6" name="GLONASS"/>
    </field>
    <field name="number" bits="8"/>
    <field name="cn0" bits="8" unit="dB-Hz"/>
    <field name="elevation" bits="8" sign="twos-complement" unit="deg"/>
    <field name="azimuth" bits="16" sign="twos-complement" unit="deg"/>
    <field name="residual" bits="16" sign="twos-complement" scale="1/10" unit="m"/>
    <field name="quality" bits="3"/>
    <field name="used" bits="1"/>
    <field name="other_flags" bits="28"/>
  </layout>

  <layout name="nav_sat" bytes="8">
    <field name="time_of_week" bits="32" scale="1/1000" unit="s"/>
    <field name="version" bits="8" default="1"/>
    <field name="count" bits="8"/>
    <padding bytes="2"/>
    <repeat name="satellites" layout="satellite" count="count"/>
  </layout>
  <message id="0x0135" layout="nav_sat"/>

  <layout name="ack_ack" bytes="2">
    <field name="acknowledged" bits="16" byte-order="big"/>
  </layout>
  <message id="0x0501" layout="ack_ack"/>

</schema>
