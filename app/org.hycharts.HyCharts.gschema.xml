<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="hycharts">
  <schema id="org.hycharts.HyCharts" path="/org/hycharts/HyCharts/">
    <key name="window-size" type="(ii)">
      <default>(1360, 840)</default>
      <summary>Window size</summary>
    </key>
    <key name="maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>"system"</default>
      <summary>Light or dark style</summary>
    </key>
    <key name="recent-files" type="aay">
      <default>[]</default>
      <summary>Recent files, the latest first</summary>
    </key>
  </schema>
</schemalist>
