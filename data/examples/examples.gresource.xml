<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/hycharts/HyCharts/examples">
    <file>examples.ini</file>
    <file>bouncing-ball.hychart</file>
    <file>dry-friction.hychart</file>
    <file>height-control.hychart</file>
    <file>leaky-tank.hychart</file>
    <file>pendulum.hychart</file>
    <file>rectifier.hychart</file>
    <file>relaxed-controller.hychart</file>
    <file>resting-ball.hychart</file>
    <file>saw-tooth.hychart</file>
    <file>thermostat.hychart</file>
    <file>timed-automaton.hychart</file>
    <file>two-machines.hychart</file>
  </gresource>
</gresources>
