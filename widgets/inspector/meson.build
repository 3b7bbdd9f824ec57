widgets_sources += files(
  'code-view.c',
  'commands.c',
  'completion.c',
  'field.c',
  'form-context.c',
  'form.c',
  'inspector.c',
  'item-parts.c',
  'item-view.c',
  'slot.c',
  'suggestions.c',
)
