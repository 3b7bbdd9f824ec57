#include "widgets/inspector/completion.h"

#include "widgets/inspector/suggestions.h"

/* With fewer letters, suggestions come only on Ctrl+Space: short names are the rule. */
#define MIN_TYPED 2

#define HY_TYPE_PROPOSAL (hy_proposal_get_type ())
G_DECLARE_FINAL_TYPE (HyProposal, hy_proposal, HY, PROPOSAL, GObject)

struct _HyProposal
{
  GObject parent_instance;

  HyWordSuggestion suggestion;
};

G_DEFINE_FINAL_TYPE_WITH_CODE (HyProposal, hy_proposal, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (GTK_SOURCE_TYPE_COMPLETION_PROPOSAL, NULL))

static void
hy_proposal_finalize (GObject *object)
{
  g_free (HY_PROPOSAL (object)->suggestion.word);
  g_free (HY_PROPOSAL (object)->suggestion.detail);
  G_OBJECT_CLASS (hy_proposal_parent_class)->finalize (object);
}

static void
hy_proposal_class_init (HyProposalClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_proposal_finalize;
}

static void
hy_proposal_init (HyProposal *self)
{
}

struct _HyCompletion
{
  GObject parent_instance;

  HyEditor *editor;
  HyId node;
  HySyntax syntax;

  /* What was last offered. */
  GtkSourceCompletionContext *context;
  HyProposal *first;
};

static void provider_init (GtkSourceCompletionProviderInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (HyCompletion, hy_completion, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (GTK_SOURCE_TYPE_COMPLETION_PROVIDER,
                                                      provider_init))

static gboolean
ends_path (gunichar character, gpointer data)
{
  return !g_unichar_isalnum (character) && character != '_' && character != '.';
}

static char *
dup_typed (GtkSourceCompletionContext *context)
{
  GtkTextIter start, end;

  gtk_source_completion_context_get_bounds (context, NULL, &end);
  start = end;
  if (gtk_text_iter_backward_find_char (&start, ends_path, NULL, NULL))
    gtk_text_iter_forward_char (&start);
  return gtk_text_iter_get_text (&start, &end);
}

static void
refilter (GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
          GListModel *model)
{
  HyCompletion *self = HY_COMPLETION (provider);
  const HyNode *node = hy_editor_lookup (self->editor, self->node);
  g_autofree char *typed = dup_typed (context);
  gboolean is_wanted = gtk_source_completion_context_get_activation (context)
                           == GTK_SOURCE_COMPLETION_ACTIVATION_USER_REQUESTED
                       || g_utf8_strlen (typed, -1) >= MIN_TYPED;
  g_autoptr (GArray) found =
      node != NULL && is_wanted
          ? hy_suggest_words (node, hy_editor_get_page (self->editor), self->syntax, typed)
          : NULL;
  g_autoptr (GPtrArray) proposals = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; found != NULL && i < found->len; i++)
    {
      HyProposal *proposal = g_object_new (HY_TYPE_PROPOSAL, NULL);
      proposal->suggestion = g_array_index (found, HyWordSuggestion, i);
      g_array_index (found, HyWordSuggestion, i) = (HyWordSuggestion){ NULL };
      g_ptr_array_add (proposals, proposal);
    }
  g_set_weak_pointer (&self->context, context);
  g_clear_object (&self->first);
  if (proposals->len > 0)
    self->first = g_object_ref (proposals->pdata[0]);
  g_list_store_splice (G_LIST_STORE (model), 0, g_list_model_get_n_items (model), proposals->pdata,
                       proposals->len);
}

static GListModel *
populate (GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
          GError **error)
{
  GListModel *model = G_LIST_MODEL (g_list_store_new (HY_TYPE_PROPOSAL));

  refilter (provider, context, model);
  return model;
}

static void
display (GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
         GtkSourceCompletionProposal *proposal, GtkSourceCompletionCell *cell)
{
  GtkSourceCompletionColumn column = gtk_source_completion_cell_get_column (cell);
  const HyWordSuggestion *suggestion = &HY_PROPOSAL (proposal)->suggestion;

  gtk_source_completion_cell_set_text (
      cell, column == GTK_SOURCE_COMPLETION_COLUMN_TYPED_TEXT ? suggestion->word
            : column == GTK_SOURCE_COMPLETION_COLUMN_AFTER    ? suggestion->detail
                                                              : NULL);
}

static void
activate (GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
          GtkSourceCompletionProposal *proposal)
{
  GtkTextBuffer *buffer = GTK_TEXT_BUFFER (gtk_source_completion_context_get_buffer (context));
  const HyWordSuggestion *suggestion = &HY_PROPOSAL (proposal)->suggestion;
  g_autofree char *text = g_strconcat (suggestion->word, suggestion->is_function ? "(" : "", NULL);
  GtkTextIter start, end;

  gtk_source_completion_context_get_bounds (context, &start, &end);
  gtk_text_buffer_delete (buffer, &start, &end);
  gtk_text_buffer_insert (buffer, &start, text, -1);
}

gboolean
hy_completion_accept_first (HyCompletion *self)
{
  if (self->context == NULL || self->first == NULL)
    return FALSE;

  g_autoptr (GtkSourceCompletionContext) context = g_object_ref (self->context);
  g_autoptr (HyProposal) first = g_steal_pointer (&self->first);
  GtkSourceCompletion *completion = gtk_source_completion_context_get_completion (context);

  activate (GTK_SOURCE_COMPLETION_PROVIDER (self), context, GTK_SOURCE_COMPLETION_PROPOSAL (first));
  gtk_source_completion_hide (completion);
  return TRUE;
}

static gboolean
is_trigger (GtkSourceCompletionProvider *provider, const GtkTextIter *iter, gunichar character)
{
  return character == '.' && HY_COMPLETION (provider)->syntax == HY_SYNTAX_REQUIREMENT;
}

static void
provider_init (GtkSourceCompletionProviderInterface *iface)
{
  iface->populate = populate;
  iface->refilter = refilter;
  iface->display = display;
  iface->activate = activate;
  iface->is_trigger = is_trigger;
}

static void
hy_completion_finalize (GObject *object)
{
  HyCompletion *self = HY_COMPLETION (object);

  g_object_unref (self->editor);
  g_clear_object (&self->first);
  g_clear_weak_pointer (&self->context);
  G_OBJECT_CLASS (hy_completion_parent_class)->finalize (object);
}

static void
hy_completion_class_init (HyCompletionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_completion_finalize;
}

static void
hy_completion_init (HyCompletion *self)
{
}

HyCompletion *
hy_completion_new (HyEditor *editor, HySyntax syntax)
{
  HyCompletion *self = g_object_new (HY_TYPE_COMPLETION, NULL);

  self->editor = g_object_ref (editor);
  self->syntax = syntax;
  return self;
}

void
hy_completion_set_node (HyCompletion *self, HyId node)
{
  self->node = node;
}
