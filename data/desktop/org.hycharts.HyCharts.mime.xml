<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-hychart+xml">
    <comment>HyCharts model</comment>
    <comment xml:lang="de">HyCharts-Modell</comment>
    <sub-class-of type="application/xml"/>
    <icon name="org.hycharts.HyCharts"/>
    <glob pattern="*.hychart"/>
  </mime-type>
</mime-info>
