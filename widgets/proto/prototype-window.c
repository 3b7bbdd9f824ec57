#include "widgets/proto/prototype-window.h"

#include <glib/gi18n.h>
#include <gtksourceview/gtksource.h>

#include "widgets/controls.h"
#include "widgets/dialogs.h"
#include "widgets/proto/derivation.h"
#include "widgets/proto/flow-view.h"

#define MOST_MESSAGES 3

struct _HyPrototypeWindow
{
  AdwWindow parent;
  AdwToastOverlay *toasts;
  GtkDropDown *charts, *parts;
  GtkWidget *spinner, *graph_bar, *text_page, *reveal, *warnings;
  GtkStack *stack;
  GtkTextView *text;
  HyFlowView *flow;
  AdwStatusPage *refusal;

  GtkSourceLanguageManager *languages; /* The default one is the inspector's to set up. */
  HyEditor *editor;                    /* NULL once the window is closed. */
  HyDerivationKind kind;
  HyId chart;
  char *part;
  HyDerivation *shown;
  gboolean is_working, is_outdated, is_filling;
};

G_DEFINE_FINAL_TYPE (HyPrototypeWindow, hy_prototype_window, ADW_TYPE_WINDOW)

static const char *const view_names[] = { "term", "graph", "c" };

static void
fill_list (HyPrototypeWindow *self, GtkDropDown *list, GPtrArray *names, guint selected)
{
  GtkStringList *model = GTK_STRING_LIST (gtk_drop_down_get_model (list));
  guint count = g_list_model_get_n_items (G_LIST_MODEL (model)), same = 0;

  /* What stays is not replaced, as the list may be in the middle of a choice. */
  while (same < MIN (count, names->len)
         && g_str_equal (gtk_string_list_get_string (model, same), names->pdata[same]))
    same++;
  g_ptr_array_add (names, NULL);
  self->is_filling = TRUE;
  gtk_string_list_splice (model, same, count - same, (const char *const *) names->pdata + same);
  gtk_drop_down_set_selected (list, selected);
  self->is_filling = FALSE;
}

static char *
dup_messages (const HyProblems *problems, HySeverity severity, HyId *first_node)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  for (guint i = 0; i < hy_problems_get_count (problems) && lines->len <= MOST_MESSAGES; i++)
    {
      const HyProblem *problem = hy_problems_get (problems, i);

      if (problem->severity != severity
          || g_ptr_array_find_with_equal_func (lines, problem->message, g_str_equal, NULL))
        continue;
      if (first_node != NULL && lines->len == 0)
        *first_node = problem->node;
      g_ptr_array_add (lines, lines->len < MOST_MESSAGES ? problem->message : "…");
    }
  return lines->len > 0 ? g_strjoinv ("\n", (char **) lines->pdata) : NULL;
}

static void
update_colors (HyPrototypeWindow *self)
{
  gboolean is_dark = adw_style_manager_get_dark (adw_style_manager_get_default ());

  gtk_source_buffer_set_style_scheme (
      GTK_SOURCE_BUFFER (gtk_text_view_get_buffer (self->text)),
      gtk_source_style_scheme_manager_get_scheme (gtk_source_style_scheme_manager_get_default (),
                                                  is_dark ? "Adwaita-dark" : "Adwaita"));
}

static void
show_text (HyPrototypeWindow *self, const HyDerivation *result)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->text);

  gtk_source_buffer_set_language (
      GTK_SOURCE_BUFFER (buffer),
      result->kind == HY_DERIVE_C ? gtk_source_language_manager_get_language (self->languages, "c")
                                  : NULL);
  if (self->shown == NULL || g_strcmp0 (self->shown->text, result->text) != 0)
    gtk_text_buffer_set_text (buffer, result->text, -1);
}

static void
show_parts (HyPrototypeWindow *self, const HyDerivation *result)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  g_ptr_array_add (names, _ ("Overview"));
  g_ptr_array_extend (names, result->parts, NULL, NULL);
  fill_list (self, self->parts, names, result->shown_part);
  gtk_widget_set_visible (GTK_WIDGET (self->parts), result->parts->len > 0);
  gtk_widget_set_visible (self->graph_bar, result->graph != NULL);
}

static void
show (HyPrototypeWindow *self, HyDerivation *result)
{
  HyId fault = HY_NO_ID;
  g_autofree char *errors = dup_messages (result->problems, HY_SEVERITY_ERROR, &fault);
  g_autofree char *warnings = dup_messages (result->problems, HY_SEVERITY_WARNING, NULL);
  g_autofree char *markup = g_markup_escape_text (errors != NULL ? errors : "", -1);

  if (result->text != NULL)
    show_text (self, result);
  show_parts (self, result);
  hy_flow_view_set_picture (self->flow, result->picture);
  adw_status_page_set_description (self->refusal, markup);
  gtk_widget_set_visible (self->reveal, fault != HY_NO_ID);
  gtk_label_set_text (GTK_LABEL (self->warnings), warnings != NULL ? warnings : "");
  gtk_widget_set_visible (self->warnings, warnings != NULL && errors == NULL);
  gtk_stack_set_visible_child (self->stack, errors != NULL         ? GTK_WIDGET (self->refusal)
                                            : result->text != NULL ? self->text_page
                                                                   : GTK_WIDGET (self->flow));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "prototype.export",
                                 result->text != NULL || result->graph != NULL);
  g_clear_pointer (&self->shown, hy_derivation_free);
  self->shown = result;
}

static void update (HyPrototypeWindow *self);

static void
finish_update (GObject *source, GAsyncResult *result, gpointer data)
{
  HyPrototypeWindow *self = HY_PROTOTYPE_WINDOW (source);

  self->is_working = FALSE;
  if (self->editor == NULL)
    return;

  gtk_spinner_stop (GTK_SPINNER (self->spinner));
  if (self->is_outdated)
    update (self);
  else
    show (self, hy_derive_finish (result));
}

/* One derivation runs at a time; a change meanwhile starts another after it. */
static void
update (HyPrototypeWindow *self)
{
  HyNode *chart = hy_editor_lookup (self->editor, self->chart);
  HyDocument *document = hy_editor_get_document (self->editor);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  guint selected = 0;

  self->is_outdated = self->is_working;
  chart = chart != NULL ? chart : hy_document_get_top (document);
  if (chart == NULL)
    gtk_window_destroy (GTK_WINDOW (self));
  if (chart == NULL || self->is_working)
    return;

  HY_FOR_CHILDREN (child, hy_document_get_root (document))
    if (hy_kind_is_chart (child->kind) && hy_node_get_name (child) != NULL)
      {
        selected = child == chart ? names->len : selected;
        g_ptr_array_add (names, (gpointer) hy_node_get_name (child));
      }
  fill_list (self, self->charts, names, selected);
  self->chart = chart->id;
  self->is_working = TRUE;
  gtk_spinner_start (GTK_SPINNER (self->spinner));
  hy_derive_async (self, self->kind, chart, self->part, finish_update);
}

static const char *
get_selected (GtkDropDown *list)
{
  GtkStringObject *item = gtk_drop_down_get_selected_item (list);

  return item != NULL ? gtk_string_object_get_string (item) : "";
}

static void
choose_chart (HyPrototypeWindow *self)
{
  if (self->is_filling || self->editor == NULL)
    return;

  HyNode *chart = hy_node_find_named (hy_document_get_root (hy_editor_get_document (self->editor)),
                                      HY_NAMESPACE_CHART, get_selected (self->charts));
  self->chart = chart != NULL ? chart->id : HY_NO_ID;
  update (self);
}

static void
choose_part (HyPrototypeWindow *self)
{
  if (self->is_filling || self->editor == NULL)
    return;

  g_free (self->part);
  self->part =
      gtk_drop_down_get_selected (self->parts) > 0 ? g_strdup (get_selected (self->parts)) : NULL;
  update (self);
}

static void
reveal_fault (HyPrototypeWindow *self)
{
  HyId fault = HY_NO_ID;

  g_free (dup_messages (self->shown->problems, HY_SEVERITY_ERROR, &fault));
  hy_editor_reveal (self->editor, fault, NULL);
  gtk_window_close (GTK_WINDOW (self));
}

static void
save (GtkWidget *widget, const char *path, gpointer data)
{
  HyPrototypeWindow *self = HY_PROTOTYPE_WINDOW (widget);
  g_autoptr (GError) error = NULL;

  if (path == NULL || self->editor == NULL
      || (self->shown->text == NULL && self->shown->graph == NULL))
    return;
  if (hy_derivation_save (self->shown, path, &error))
    adw_toast_overlay_add_toast (self->toasts, adw_toast_new (_ ("Exported")));
  else
    hy_show_error (widget, _ ("Cannot Export"), error->message);
}

static void export(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HyPrototypeWindow *self = HY_PROTOTYPE_WINDOW (widget);
  const HyFileType types[][4] = {
    { { _ ("Graph term"), "term" } },
    { { _ ("Hybrid data-flow graph"), "hdfg" },
      { _ ("Data-flow graph for Graphviz"), "dot" },
      { _ ("Picture of what is shown"), "svg pdf png" } },
    { { _ ("C prototype"), "c" } },
  };
  const HyFileType *offered = types[self->shown->kind];
  const char *model = hy_editor_get_file_path (self->editor);
  g_autofree char *folder = model != NULL ? g_path_get_dirname (model) : NULL;
  g_autofree char *name = g_strconcat (get_selected (self->charts), ".", offered->suffixes, NULL);
  g_autofree char *suggestion = g_build_filename (folder != NULL ? folder : "", name, NULL);

  hy_choose_file_to_save (widget, _ ("Export"), suggestion, offered, save, NULL);
}

static void
zoom (GtkWidget *widget, const char *action, GVariant *factor)
{
  hy_flow_view_zoom (HY_PROTOTYPE_WINDOW (widget)->flow, g_variant_get_double (factor));
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_string (value, view_names[HY_PROTOTYPE_WINDOW (object)->kind]);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  HyPrototypeWindow *self = HY_PROTOTYPE_WINDOW (object);

  for (gsize i = 0; i < G_N_ELEMENTS (view_names); i++)
    if (g_strcmp0 (view_names[i], g_value_get_string (value)) == 0)
      self->kind = i;
  update (self);
}

static void
dispose (GObject *object)
{
  HyPrototypeWindow *self = HY_PROTOTYPE_WINDOW (object);

  if (self->editor != NULL)
    g_signal_handlers_disconnect_by_data (self->editor, self);
  g_clear_object (&self->editor);
  G_OBJECT_CLASS (hy_prototype_window_parent_class)->dispose (object);
  g_clear_pointer (&self->shown, hy_derivation_free);
  g_clear_pointer (&self->part, g_free);
  g_clear_object (&self->languages);
}

static void
hy_prototype_window_class_init (HyPrototypeWindowClass *klass)
{
  GObjectClass *object = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);

  object->get_property = get_property;
  object->set_property = set_property;
  object->dispose = dispose;
  g_object_class_install_property (
      object, 1, g_param_spec_string ("view", NULL, NULL, "term", G_PARAM_READWRITE));

  g_type_ensure (HY_TYPE_FLOW_VIEW);
  g_type_ensure (GTK_SOURCE_TYPE_VIEW);
  gtk_widget_class_set_template_from_resource (widget,
                                               "/org/hycharts/HyCharts/prototype-window.ui");
  gtk_widget_class_bind_template_child (widget, HyPrototypeWindow, toasts);
  gtk_widget_class_bind_template_child (widget, HyPrototypeWindow, charts);
  gtk_widget_class_bind_template_child (widget, HyPrototypeWindow, parts);
  gtk_widget_class_bind_template_child (widget, HyPrototypeWindow, spinner);
  gtk_widget_class_bind_template_child (widget, HyPrototypeWindow, graph_bar);
  gtk_widget_class_bind_template_child (widget, HyPrototypeWindow, text_page);
  gtk_widget_class_bind_template_child (widget, HyPrototypeWindow, reveal);
  gtk_widget_class_bind_template_child (widget, HyPrototypeWindow, warnings);
  gtk_widget_class_bind_template_child (widget, HyPrototypeWindow, stack);
  gtk_widget_class_bind_template_child (widget, HyPrototypeWindow, text);
  gtk_widget_class_bind_template_child (widget, HyPrototypeWindow, flow);
  gtk_widget_class_bind_template_child (widget, HyPrototypeWindow, refusal);
  gtk_widget_class_bind_template_callback (widget, choose_chart);
  gtk_widget_class_bind_template_callback (widget, choose_part);
  gtk_widget_class_bind_template_callback (widget, reveal_fault);

  gtk_widget_class_install_property_action (widget, "prototype.view", "view");
  gtk_widget_class_install_action (widget, "prototype.export", NULL, export);
  gtk_widget_class_install_action (widget, "prototype.zoom", "d", zoom);
  gtk_widget_class_add_binding_action (widget, GDK_KEY_e, GDK_CONTROL_MASK, "prototype.export",
                                       NULL);
  gtk_widget_class_add_binding_action (widget, GDK_KEY_plus, GDK_CONTROL_MASK, "prototype.zoom",
                                       "d", 1.25);
  gtk_widget_class_add_binding_action (widget, GDK_KEY_minus, GDK_CONTROL_MASK, "prototype.zoom",
                                       "d", 0.8);
  gtk_widget_class_add_binding_action (widget, GDK_KEY_0, GDK_CONTROL_MASK, "prototype.zoom", "d",
                                       0.0);
  gtk_widget_class_add_binding_action (widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
add_zoom_button (HyPrototypeWindow *self, const char *icon, const char *label, double factor)
{
  gtk_box_append (GTK_BOX (self->graph_bar), hy_icon_button_new (icon, label, "prototype.zoom",
                                                                 g_variant_new_double (factor)));
}

static void
hy_prototype_window_init (HyPrototypeWindow *self)
{
  self->languages = gtk_source_language_manager_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  add_zoom_button (self, "zoom-out-symbolic", _ ("Zoom Out"), 0.8);
  add_zoom_button (self, "zoom-in-symbolic", _ ("Zoom In"), 1.25);
  add_zoom_button (self, "zoom-fit-best-symbolic", _ ("Fit"), 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "prototype.export", FALSE);
  gtk_text_buffer_set_enable_undo (gtk_text_view_get_buffer (self->text), FALSE);
  update_colors (self);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (update_colors), self, G_CONNECT_SWAPPED);
}

static HyPrototypeWindow *
find_window (HyEditor *editor)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *item = windows; item != NULL; item = item->next)
    if (HY_IS_PROTOTYPE_WINDOW (item->data) && HY_PROTOTYPE_WINDOW (item->data)->editor == editor)
      return item->data;
  return NULL;
}

/* It opens on the chart that the main window shows. */
static void
present (GSimpleAction *action, GVariant *view, gpointer parent)
{
  HyEditor *editor = g_object_get_data (G_OBJECT (action), "editor");
  HyPrototypeWindow *self = find_window (editor);
  HyNode *page = hy_editor_get_page (editor);

  if (page == NULL)
    {
      hy_editor_say (editor, "%s", _ ("Draw a chart first"));
      return;
    }
  if (self == NULL)
    {
      self = g_object_new (HY_TYPE_PROTOTYPE_WINDOW, "transient-for", parent, NULL);
      self->editor = g_object_ref (editor);
      g_signal_connect_swapped (editor, "model-changed", G_CALLBACK (update), self);
    }
  self->chart = hy_node_get_chart (page) != NULL ? hy_node_get_chart (page)->id : HY_NO_ID;
  g_object_set (self, "view", g_variant_get_string (view, NULL), NULL);
  gtk_window_present (GTK_WINDOW (self));
}

void
hy_prototype_install_actions (HyEditor *editor, GActionMap *window)
{
  g_autoptr (GSimpleAction) action = g_simple_action_new ("show-prototype", G_VARIANT_TYPE_STRING);

  g_object_set_data_full (G_OBJECT (action), "editor", g_object_ref (editor), g_object_unref);
  g_signal_connect (action, "activate", G_CALLBACK (present), window);
  g_action_map_add_action (window, G_ACTION (action));
}
