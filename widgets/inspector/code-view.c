#include "widgets/inspector/code-view.h"

#include <adwaita.h>

#include "widgets/inspector/completion.h"

#define LANGUAGE_FOLDER "resource:///org/hycharts/HyCharts/languages"
#define MIN_WIDTH 16
#define MAX_HEIGHT 320 /* A longer text scrolls. */
#define CURSOR_WIDTH 1

struct _HyCodeView
{
  GtkSourceView parent_instance;

  HyCompletion *completion; /* NULL for a note. */
  gboolean is_one_line;
};

G_DEFINE_FINAL_TYPE (HyCodeView, hy_code_view, GTK_SOURCE_TYPE_VIEW)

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

static gboolean
is_offering_words (HyCodeView *self)
{
  GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self));

  while (child != NULL && !(GTK_IS_POPOVER (child) && gtk_widget_get_visible (child)))
    child = gtk_widget_get_next_sibling (child);
  return child != NULL;
}

/* The list of words has had its turn: it takes these keys once a word is chosen in it. */
static gboolean
press_key (HyCodeView *self, guint key, guint code, GdkModifierType state)
{
  if (key == GDK_KEY_Tab)
    return self->completion != NULL && is_offering_words (self)
           && hy_completion_accept_first (self->completion);
  return self->is_one_line && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
         && !(state & GDK_SHIFT_MASK);
}

/* Setting it up takes time, and most fields are never typed into. */
static void
start_completing (HyCodeView *self, GtkEventController *focus)
{
  GtkSourceCompletion *completion = gtk_source_view_get_completion (GTK_SOURCE_VIEW (self));

  g_object_set (completion, "show-icons", FALSE, NULL);
  gtk_source_completion_add_provider (completion,
                                      GTK_SOURCE_COMPLETION_PROVIDER (self->completion));
  g_signal_handlers_disconnect_by_func (focus, start_completing, self);
}

static void
drop_selection (GtkTextBuffer *buffer)
{
  GtkTextIter cursor;

  gtk_text_buffer_get_iter_at_mark (buffer, &cursor, gtk_text_buffer_get_insert (buffer));
  gtk_text_buffer_place_cursor (buffer, &cursor);
}

static GtkSizeRequestMode
hy_code_view_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* A text view learns its height only after it is given a size, too late to grow with its text. */
static void
hy_code_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                      int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = MIN_WIDTH;
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    return;

  g_autofree char *text = hy_code_view_dup_text (GTK_TEXT_VIEW (widget));
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, text);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_width (layout, for_size > 0 ? (for_size - CURSOR_WIDTH) * PANGO_SCALE : -1);
  pango_layout_get_pixel_size (layout, NULL, minimum);
  *minimum = *natural = MIN (*minimum, MAX_HEIGHT);
}

/* A text view that goes while the button is down would free its selection after its buffer. */
static void
hy_code_view_unmap (GtkWidget *widget)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GtkEventController) controller = g_list_model_get_item (controllers, i);
      gtk_event_controller_reset (controller);
    }
  GTK_WIDGET_CLASS (hy_code_view_parent_class)->unmap (widget);
}

static void
hy_code_view_finalize (GObject *object)
{
  g_clear_object (&HY_CODE_VIEW (object)->completion);
  G_OBJECT_CLASS (hy_code_view_parent_class)->finalize (object);
}

static void
hy_code_view_class_init (HyCodeViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_code_view_finalize;
  GTK_WIDGET_CLASS (klass)->unmap = hy_code_view_unmap;
  GTK_WIDGET_CLASS (klass)->get_request_mode = hy_code_view_get_request_mode;
  GTK_WIDGET_CLASS (klass)->measure = hy_code_view_measure;
}

static void
hy_code_view_init (HyCodeView *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (press_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}

GtkWidget *
hy_code_view_new (HyEditor *editor, HySyntax syntax)
{
  g_autoptr (GtkSourceBuffer) buffer = buffer_new (syntax);
  HyCodeView *self =
      g_object_new (HY_TYPE_CODE_VIEW, "buffer", buffer, "accepts-tab", FALSE, "wrap-mode",
                    GTK_WRAP_WORD_CHAR, "monospace", syntax != HY_SYNTAX_NONE, NULL);
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->is_one_line = syntax == HY_SYNTAX_EXPRESSION || syntax == HY_SYNTAX_GUARD;
  if (syntax != HY_SYNTAX_NONE)
    {
      self->completion = hy_completion_new (editor, syntax);
      g_signal_connect_swapped (focus, "enter", G_CALLBACK (start_completing), self);
    }
  g_signal_connect_object (buffer, "changed", G_CALLBACK (gtk_widget_queue_resize), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (focus, "leave", G_CALLBACK (drop_selection), buffer, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (GTK_WIDGET (self), focus);
  return GTK_WIDGET (self);
}

void
hy_code_view_set_node (HyCodeView *self, HyId node)
{
  if (self->completion != NULL)
    hy_completion_set_node (self->completion, node);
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
