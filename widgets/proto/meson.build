widgets_sources += files(
  'derivation.c',
  'flow-view.c',
  'prototype-window.c',
)
