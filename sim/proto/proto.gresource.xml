<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/hycharts/HyCharts/proto">
    <file>c/main.h</file>
    <file>c/skeleton.c</file>
    <file>kernel/crossings.h</file>
    <file>kernel/delays.h</file>
    <file>kernel/events.h</file>
    <file>kernel/hooks.h</file>
    <file>kernel/kernel.h</file>
    <file>kernel/pace.h</file>
    <file>kernel/run.h</file>
    <file>kernel/settle.h</file>
    <file>kernel/solver.h</file>
    <file>kernel/steps.h</file>
    <file>kernel/switches.h</file>
    <file>kernel/types.h</file>
    <file>kernel/zeno.h</file>
  </gresource>
</gresources>
