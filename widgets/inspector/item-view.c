#include "widgets/inspector/item-view.h"

#include <glib/gi18n.h>

#include "widgets/captions.h"
#include "widgets/controls.h"
#include "widgets/inspector/item-parts.h"

#define MAX_NOTICES 4

struct _HyItemView
{
  GtkBox parent_instance;

  HyEditor *editor;
  HyFormItemKind kind;
  HySlot slot;
  GPtrArray *fields;

  GtkWidget *notices;
  char *notices_key; /* Equal notices are kept, so that a button stays under the pointer. */
};

G_DEFINE_FINAL_TYPE (HyItemView, hy_item_view, GTK_TYPE_BOX)

static void
hy_item_view_finalize (GObject *object)
{
  HyItemView *self = HY_ITEM_VIEW (object);

  g_object_unref (self->editor);
  g_ptr_array_unref (self->fields);
  g_free (self->notices_key);
  G_OBJECT_CLASS (hy_item_view_parent_class)->finalize (object);
}

static void
hy_item_view_class_init (HyItemViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_item_view_finalize;
}

static void
hy_item_view_init (HyItemView *self)
{
  self->fields = g_ptr_array_new ();
}

/* Tells a screen reader whose cells these are. */
static void
name_row (HyItemView *self)
{
  if (self->kind != HY_FORM_ROW)
    return;

  const HyNode *node = hy_editor_lookup (self->editor, self->slot.node);
  g_autofree char *caption = hy_node_dup_caption (node);
  /* Translators: a kind of element and its name, as in: Input “valve” */
  g_autofree char *label = g_strdup_printf (_ ("%s “%s”"), hy_kind_get_title (node->kind), caption);
  hy_widget_set_label (GTK_WIDGET (self), label);
}

GtkWidget *
hy_item_view_new (HyEditor *editor, const HyFormItem *item)
{
  HyItemView *self =
      g_object_new (HY_TYPE_ITEM_VIEW, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->editor = g_object_ref (editor);
  self->kind = item->kind;
  self->slot = item->slot;
  gtk_box_append (GTK_BOX (self), hy_item_content_new (editor, item, self->fields));
  name_row (self);
  return GTK_WIDGET (self);
}

HyFormField *
hy_item_view_find_field (HyItemView *self, const HyNode *node, HyAttr attr)
{
  for (guint i = 0; i < self->fields->len; i++)
    {
      HySlot slot = hy_form_field_get_slot (self->fields->pdata[i]);
      if (slot.attr == attr && hy_slot_find_own (slot, node->document) == node)
        return self->fields->pdata[i];
    }
  return NULL;
}

gboolean
hy_item_view_is_like (HyItemView *self, HyItemView *other)
{
  return self->kind == other->kind && hy_slot_equal (self->slot, other->slot);
}

static gboolean
claims (HyItemView *self, const HyProblem *problem)
{
  gboolean is_own = problem->node == self->slot.node
                    && (self->kind == HY_FORM_ROW || self->kind == HY_FORM_TITLE);

  for (guint i = 0; i < self->fields->len; i++)
    is_own |= hy_form_field_mark_problem (self->fields->pdata[i], problem);
  return is_own;
}

/* A value can be made only of parameters, and a requirement only of what exists. */
static gboolean
can_declare (const HyNode *user, HyKind kind)
{
  const HyNode *chart = hy_node_get_chart (user);

  if (user->kind == HY_KIND_REQUIREMENT)
    return FALSE;
  return kind == HY_KIND_PARAM
         || (hy_kind_has_attr (user->kind, HY_ATTR_TEXT) && chart != NULL
             && hy_kind_may_hold (chart->kind, kind));
}

static GtkWidget *
make_declare_buttons (const HyNode *user, const char *name)
{
  const struct
  {
    HyKind kind;
    const char *label;
  } offers[] = {
    { HY_KIND_VAR, _ ("Declare “%s” as a variable") },
    { HY_KIND_PARAM, _ ("Declare “%s” as a parameter") },
    { HY_KIND_INPUT, _ ("Declare “%s” as an input") },
    { HY_KIND_OUTPUT, _ ("Declare “%s” as an output") },
  };
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  gtk_widget_add_css_class (box, "offers");
  for (guint i = 0; i < G_N_ELEMENTS (offers); i++)
    if (can_declare (user, offers[i].kind))
      {
        g_autofree char *label = g_strdup_printf (offers[i].label, name);
        GtkWidget *button = g_object_new (
            GTK_TYPE_BUTTON, "child", hy_label_new (hy_kind_get_title (offers[i].kind), NULL),
            "tooltip-text", label, "focus-on-click", FALSE, "action-target",
            g_variant_new ("(usu)", user->id, name, offers[i].kind), "action-name", "win.declare",
            NULL);
        hy_widget_set_label (button, label);
        gtk_box_append (GTK_BOX (box), button);
      }
  return box;
}

static void
add_notice (HyItemView *self, const HyProblem *problem)
{
  const HyNode *user = hy_editor_lookup (self->editor, problem->node);
  gboolean offers = problem->undeclared != NULL && can_declare (user, HY_KIND_PARAM);
  const char *style = problem->severity == HY_SEVERITY_ERROR ? "error" : "warning";

  gtk_box_append (GTK_BOX (self->notices), hy_wrapping_label_new (problem->message, style));
  if (!offers)
    return;

  g_autofree char *text = g_strdup_printf (_ ("Declare “%s” as:"), problem->undeclared);
  gtk_box_append (GTK_BOX (self->notices), hy_label_new (text, NULL));
  gtk_box_append (GTK_BOX (self->notices), make_declare_buttons (user, problem->undeclared));
}

static void
show_notices (HyItemView *self, GPtrArray *problems)
{
  g_autoptr (GString) key = g_string_new (NULL);

  for (guint i = 0; i < problems->len; i++)
    {
      const HyProblem *problem = problems->pdata[i];
      g_string_append_printf (key, "%u %s\n", problem->node, problem->message);
    }
  if (g_strcmp0 (key->str, self->notices_key) == 0)
    return;

  g_free (self->notices_key);
  self->notices_key = g_strdup (key->str);
  if (self->notices != NULL)
    {
      if (gtk_widget_get_focus_child (GTK_WIDGET (self)) == self->notices && self->fields->len > 0)
        gtk_widget_grab_focus (self->fields->pdata[0]);
      gtk_box_remove (GTK_BOX (self), g_steal_pointer (&self->notices));
    }
  if (problems->len == 0)
    return;

  self->notices = gtk_box_new (GTK_ORIENTATION_VERTICAL, 3);
  gtk_widget_add_css_class (self->notices, "notices");
  for (guint i = 0; i < problems->len; i++)
    add_notice (self, problems->pdata[i]);
  gtk_box_append (GTK_BOX (self), self->notices);
}

void
hy_item_view_refresh (HyItemView *self, const HyFormItem *item)
{
  if (item->slot.node != self->slot.node)
    {
      g_autoptr (GPtrArray) none = g_ptr_array_new ();
      show_notices (self, none);
    }
  self->slot = item->slot;
  for (guint i = 0; i < self->fields->len; i++)
    {
      hy_form_field_turn_to (self->fields->pdata[i], item->slot.node);
      hy_form_field_refresh (self->fields->pdata[i]);
    }
  name_row (self);
}

static gboolean
says_the_same (gconstpointer a, gconstpointer b)
{
  return g_str_equal (((const HyProblem *) a)->message, ((const HyProblem *) b)->message);
}

void
hy_item_view_take_problems (HyItemView *self, GPtrArray *problems)
{
  g_autoptr (GPtrArray) own = g_ptr_array_new ();
  guint n_left = 0;

  for (guint i = 0; i < self->fields->len; i++)
    hy_form_field_clear_problems (self->fields->pdata[i]);
  for (guint i = 0; i < problems->len; i++)
    if (!claims (self, problems->pdata[i]))
      problems->pdata[n_left++] = problems->pdata[i];
    else if (own->len < MAX_NOTICES
             && !g_ptr_array_find_with_equal_func (own, problems->pdata[i], says_the_same, NULL))
      g_ptr_array_add (own, problems->pdata[i]);
  g_ptr_array_set_size (problems, (int) n_left);
  show_notices (self, own);
}
