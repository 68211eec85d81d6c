<?xml version="1.0" encoding="UTF-8"?>
<!-- Made up: no <svAlmanac> here is real. -->
<signalData>
  <header><GAL-header><issueDate>2022-03-07T09:00:00.0Z</issueDate></GAL-header></header>
  <body><Almanacs>
    <svAlmanac>
      <SVID>02</SVID>
      <almanac>
        <aSqRoot>0.025</aSqRoot><ecc>0.0003</ecc><deltai>-0.005</deltai><omega0>0.5</omega0>
        <omegaDot>-2e-09</omegaDot><w>0.25</w><m0>-0.75</m0><af0>0.0003</af0><af1>4e-12</af1>
        <iod>4</iod><t0a>600000</t0a><wna>3</wna>
      </almanac>
      <svFNavSignalStatus><statusE5a>0</statusE5a></svFNavSignalStatus>
      <svINavSignalStatus><statusE5b>0</statusE5b><statusE1B>0</statusE1B></svINavSignalStatus>
    </svAlmanac>
    <svAlmanac>
      <SVID>11</SVID>
      <almanac>
        <aSqRoot>0.025</aSqRoot><ecc>0.0003</ecc><deltai>-0.005</deltai><omega0>0.5</omega0>
        <omegaDot>-2e-09</omegaDot><w>0.25</w><m0>-0.75</m0><af0>0.0003</af0><af1>4e-12</af1>
        <iod>4</iod><t0a>600000</t0a><wna>3</wna>
      </almanac>
      <svFNavSignalStatus><statusE5a>1</statusE5a></svFNavSignalStatus>
      <svINavSignalStatus><statusE5b>0</statusE5b><statusE1B>3</statusE1B></svINavSignalStatus>
    </svAlmanac>
  </Almanacs></body>
</signalData>
