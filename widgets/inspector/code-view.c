#include "widgets/inspector/code-view.h"

#include <adwaita.h>

#include "widgets/inspector/completion.h"

#define LANGUAGE_FOLDER "resource:///org/hycharts/HyCharts/languages"

static const char *const tag_names[] = {
  [HY_SEVERITY_ERROR] = "error",
  [HY_SEVERITY_WARNING] = "warning",
};

static GtkSourceLanguage *
get_language (void)
{
  GtkSourceLanguageManager *manager = gtk_source_language_manager_get_default ();

  /* The path can be changed only before the first use. */
  if (g_strcmp0 (gtk_source_language_manager_get_search_path (manager)[0], LANGUAGE_FOLDER) != 0)
    gtk_source_language_manager_prepend_search_path (manager, LANGUAGE_FOLDER);
  return gtk_source_language_manager_get_language (manager, "hycharts");
}

static void
follow_style (GtkSourceBuffer *buffer)
{
  gboolean is_dark = adw_style_manager_get_dark (adw_style_manager_get_default ());

  gtk_source_buffer_set_style_scheme (buffer, gtk_source_style_scheme_manager_get_scheme (
                                                  gtk_source_style_scheme_manager_get_default (),
                                                  is_dark ? "Adwaita-dark" : "Adwaita"));
}

static GtkSourceBuffer *
buffer_new (HySyntax syntax)
{
  GtkSourceBuffer *buffer =
      g_object_new (GTK_SOURCE_TYPE_BUFFER, "enable-undo", FALSE, "highlight-matching-brackets",
                    FALSE, "language", syntax != HY_SYNTAX_NONE ? get_language () : NULL, NULL);
  const GdkRGBA colors[] = { { 0.88F, 0.11F, 0.14F, 1 }, { 0.9F, 0.65F, 0.04F, 1 } };

  for (guint i = 0; i < G_N_ELEMENTS (tag_names); i++)
    gtk_text_buffer_create_tag (GTK_TEXT_BUFFER (buffer), tag_names[i], "underline",
                                PANGO_UNDERLINE_ERROR, "underline-rgba", &colors[i], NULL);
  follow_style (buffer);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (follow_style), buffer, G_CONNECT_SWAPPED);
  return buffer;
}

/* The completion's own keys come before this. */
static gboolean
skip_enter (GtkEventControllerKey *keys, guint key, guint code, GdkModifierType state)
{
  return (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && !(state & GDK_SHIFT_MASK);
}

/* Setting it up takes time, and most fields are never typed into. */
static void
start_completing (GtkEventController *focus, GtkSourceCompletionProvider *provider)
{
  GtkSourceCompletion *completion =
      gtk_source_view_get_completion (GTK_SOURCE_VIEW (gtk_event_controller_get_widget (focus)));

  g_object_set (completion, "show-icons", FALSE, NULL);
  gtk_source_completion_add_provider (completion, provider);
  g_signal_handlers_disconnect_by_func (focus, start_completing, provider);
}

static void
release (gpointer object, GClosure *closure)
{
  g_object_unref (object);
}

static void
drop_selection (GtkTextBuffer *buffer)
{
  GtkTextIter cursor;

  gtk_text_buffer_get_iter_at_mark (buffer, &cursor, gtk_text_buffer_get_insert (buffer));
  gtk_text_buffer_place_cursor (buffer, &cursor);
}

GtkWidget *
hy_code_view_new (HyEditor *editor, HyId node, HySyntax syntax)
{
  g_autoptr (GtkSourceBuffer) buffer = buffer_new (syntax);
  GtkWidget *view = g_object_new (GTK_SOURCE_TYPE_VIEW, "buffer", buffer, "accepts-tab", FALSE,
                                  "wrap-mode", GTK_WRAP_WORD_CHAR, "monospace",
                                  syntax != HY_SYNTAX_NONE, "enable-snippets", FALSE, NULL);
  GtkEventController *focus = gtk_event_controller_focus_new ();

  g_signal_connect_object (focus, "leave", G_CALLBACK (drop_selection), buffer, G_CONNECT_SWAPPED);
  if (syntax != HY_SYNTAX_NONE)
    g_signal_connect_data (focus, "enter", G_CALLBACK (start_completing),
                           hy_completion_new (editor, node, syntax), release, 0);
  gtk_widget_add_controller (view, focus);

  if (syntax == HY_SYNTAX_EXPRESSION || syntax == HY_SYNTAX_GUARD)
    {
      GtkEventController *keys = gtk_event_controller_key_new ();
      g_signal_connect (keys, "key-pressed", G_CALLBACK (skip_enter), NULL);
      gtk_widget_add_controller (view, keys);
    }
  return view;
}

char *
hy_code_view_dup_text (GtkTextView *self)
{
  char *text;

  g_object_get (gtk_text_view_get_buffer (self), "text", &text, NULL);
  return text;
}

void
hy_code_view_set_text (GtkTextView *self, const char *text)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self);
  g_autofree char *old = hy_code_view_dup_text (self);
  const char *old_end = old + strlen (old), *end = text + strlen (text);
  GtkTextIter cursor;

  if (g_str_equal (old, text))
    return;

  while (old_end > old && end > text && old_end[-1] == end[-1])
    {
      old_end--;
      end--;
    }
  gtk_text_buffer_set_text (buffer, text, -1);
  gtk_text_buffer_get_iter_at_offset (buffer, &cursor, (int) g_utf8_pointer_to_offset (text, end));
  gtk_text_buffer_place_cursor (buffer, &cursor);
}

void
hy_code_view_clear_underlines (GtkTextView *self)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self);
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (buffer, &start, &end);
  for (guint i = 0; i < G_N_ELEMENTS (tag_names); i++)
    gtk_text_buffer_remove_tag_by_name (buffer, tag_names[i], &start, &end);
}

void
hy_code_view_underline (GtkTextView *self, const HyProblem *problem)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self);
  g_autofree char *text = hy_code_view_dup_text (self);
  gsize length = strlen (text);
  GtkTextIter start, end;

  gtk_text_buffer_get_iter_at_offset (
      buffer, &start, (int) g_utf8_pointer_to_offset (text, text + MIN (problem->start, length)));
  gtk_text_buffer_get_iter_at_offset (
      buffer, &end,
      problem->end == 0 ? -1
                        : (int) g_utf8_pointer_to_offset (text, text + MIN (problem->end, length)));

  /* Something missing at the end is shown on what precedes it. */
  if (gtk_text_iter_equal (&start, &end))
    gtk_text_iter_backward_word_start (&start);
  gtk_text_buffer_apply_tag_by_name (buffer, tag_names[problem->severity], &start, &end);
}
