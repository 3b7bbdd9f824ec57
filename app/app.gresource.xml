<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/hycharts/HyCharts">
    <file>gschemas.compiled</file>
    <file>style.css</file>
    <file alias="gtk/menus.ui">menus.ui</file>
    <file>window.ui</file>
    <file>workspace.ui</file>
  </gresource>
</gresources>
