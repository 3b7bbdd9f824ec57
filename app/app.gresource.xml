<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/hycharts/HyCharts">
    <file>gschemas.compiled</file>
    <file alias="languages/hycharts.lang">hycharts.lang</file>
    <file>style.css</file>
    <file alias="gtk/menus.ui">menus.ui</file>
    <file alias="gtk/help-overlay.ui">shortcuts.ui</file>
    <file>help/help-window.ui</file>
    <file alias="prototype-window.ui">../widgets/proto/prototype-window.ui</file>
    <file alias="start-page.ui">window/start-page.ui</file>
    <file alias="window.ui">window/window.ui</file>
    <file alias="workspace.ui">window/workspace.ui</file>
  </gresource>
  <gresource prefix="/org/hycharts/HyCharts/icons/scalable/actions">
    <file alias="hy-channel-symbolic.svg">icons/hy-channel-symbolic.svg</file>
    <file alias="hy-component-symbolic.svg">icons/hy-component-symbolic.svg</file>
    <file alias="hy-entry-symbolic.svg">icons/hy-entry-symbolic.svg</file>
    <file alias="hy-exit-symbolic.svg">icons/hy-exit-symbolic.svg</file>
    <file alias="hy-history-symbolic.svg">icons/hy-history-symbolic.svg</file>
    <file alias="hy-input-symbolic.svg">icons/hy-input-symbolic.svg</file>
    <file alias="hy-junction-symbolic.svg">icons/hy-junction-symbolic.svg</file>
    <file alias="hy-note-symbolic.svg">icons/hy-note-symbolic.svg</file>
    <file alias="hy-output-symbolic.svg">icons/hy-output-symbolic.svg</file>
    <file alias="hy-state-symbolic.svg">icons/hy-state-symbolic.svg</file>
    <file alias="hy-transition-symbolic.svg">icons/hy-transition-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/hycharts/HyCharts/icons/scalable/apps">
    <file alias="org.hycharts.HyCharts.svg">../data/desktop/org.hycharts.HyCharts.svg</file>
  </gresource>
</gresources>
