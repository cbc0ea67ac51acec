<?xml version="1.0" encoding="UTF-8"?>
<pgsyn version="1" name="Three pure products">
  <description>Made-up data for the tutorial.</description>
  <component name="A" cp="2"/>
  <component name="B" cp="2"/>
  <component name="C" cp="2"/>
  <feed name="F" t="80">
    <flow component="A" rate="4"/>
    <flow component="B" rate="3"/>
    <flow component="C" rate="3"/>
  </feed>
  <product name="PA"><flow component="A" rate="4"/></product>
  <product name="PB"><flow component="B" rate="3"/></product>
  <product name="PC"><flow component="C" rate="3"/></product>
  <separator name="light" top="A" bottom="B C" cost="200" t-in="80" t-top="60" t-bottom="110">
    <heat name="condenser" t="60" release="400"/>
    <heat name="reboiler" t="110" absorb="420"/>
  </separator>
  <separator name="heavy" top="A B" bottom="C" cost="200" t-in="110" t-top="100" t-bottom="140">
    <heat name="condenser" t="100" release="500"/>
    <heat name="reboiler" t="140" absorb="520"/>
  </separator>
  <separator name="pressed" top="A B" bottom="C" cost="450" t-in="140" t-top="130" t-bottom="170">
    <heat name="condenser" t="130" release="520"/>
    <heat name="reboiler" t="170" absorb="540"/>
  </separator>
  <utility name="steam" kind="hot" t="200" price="1"/>
  <utility name="water" kind="cold" t="20" price="0.1"/>
  <exchangers dt-min="10" u="0.5" area-cost="1"/>
</pgsyn>
