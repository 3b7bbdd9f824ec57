<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/hycharts/HyCharts">
    <file>blocks.hychart</file>
  </gresource>
</gresources>
