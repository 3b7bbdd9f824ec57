<?xml version="1.0" encoding="UTF-8"?>
<sspaceex xmlns="http://www-verimag.imag.fr/xml-namespaces/sspaceex" version="0.2" math="SpaceEx">
  <component id="kettle">
    <param name="level" type="real" dynamics="any"/>
    <param name="T" type="real" dynamics="any"/>
    <param name="done" type="label"/>
    <location id="1" name="fill" x="410" y="322">
      <invariant>0 &lt;= level &lt;= 1.7 &amp; T &lt;= 100</invariant>
      <flow>level' == 0.2 &amp; T' == 0.2 * (12 - T) / (level + 0.01)</flow>
    </location>
    <location id="2" name="heat" x="195" y="305">
      <invariant>T &lt;= 100</invariant>
      <flow>level' == 0 &amp; T' == 0.4785 / level - 0.00125 * (T - 20)</flow>
    </location>
    <location id="3" name="pour" x="212" y="150">
      <flow>level' == -0.3 &amp; T' == 0</flow>
    </location>
    <transition source="1" target="2">
      <guard>level &gt;= 1.5 &amp; T &lt;= 60 &amp; T + 10 * level &gt;= 20</guard>
      <middlepoint x="300" y="420"/>
    </transition>
    <transition source="1" target="2"><guard>level &gt;= 1.6 &amp; T &gt;= 60</guard></transition>
    <transition source="1" target="2"><guard>level &gt;= 1.7</guard><assignment>T := T - 1</assignment></transition>
    <transition source="2" target="3"><label>done</label><guard>T &gt;= 100</guard></transition>
    <transition source="3" target="1"><guard>level &lt;= 0</guard></transition>
  </component>
  <component id="bell">
    <param name="T" type="real" dynamics="any"/>
    <param name="rung" type="real" dynamics="any"/>
    <param name="done" type="label"/>
    <location id="1" name="quiet" x="100" y="100"/>
    <transition source="1" target="1"><label>done</label><assignment>rung := T</assignment></transition>
  </component>
  <component id="kitchen">
    <param name="level" type="real" dynamics="any"/>
    <param name="rung" type="real" dynamics="any"/>
    <bind component="bell" as="bell" x="80" y="60"/>
    <bind component="kettle" as="kettle" x="90" y="260"/>
  </component>
</sspaceex>
