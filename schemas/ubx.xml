<?xml version="1.0" encoding="UTF-8"?>
<!-- The frame of the u-blox UBX protocol. Every run loads it, so the messages are kept apart. -->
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

</schema>
