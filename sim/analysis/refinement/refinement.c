#include "sim/analysis/refinement/refinement.h"

#include <glib/gi18n.h>

#include "model/number.h"
#include "sim/analysis/refinement/proof/prove.h"

HyRefinement *
hy_refinement_decide (const HyInterface *interface, HyInterval times, double seconds,
                      GCancellable *cancellable)
{
  HyRefinement *self = g_new0 (HyRefinement, 1);
  guint n_runs;

  self->proof = hy_prove (interface, seconds, cancellable);
  const HyProof *open = hy_proof_find_open (self->proof);
  if (open == NULL)
    {
      self->reason = g_strdup_printf (_ ("Every trace of “%s” is a trace of “%s”."),
                                      interface->chart->top, interface->spec->top);
      return self;
    }

  self->counterexample = hy_search_counterexample (interface, times, seconds, &n_runs, cancellable);
  self->ruling = self->counterexample != NULL ? HY_RULING_COUNTEREXAMPLE : HY_RULING_UNDECIDED;
  if (self->counterexample != NULL)
    self->reason = g_strdup (self->counterexample->message);
  else
    self->reason =
        g_strdup_printf (ngettext ("The proof has an open claim (%s): %s. The search found nothing "
                                   "in %u run until time %s.",
                                   "The proof has an open claim (%s): %s. The search found nothing "
                                   "in %u runs until time %s.",
                                   n_runs),
                         open->claim, open->reason, n_runs, hy_number_format (times.high).text);
  return self;
}

void
hy_refinement_free (HyRefinement *self)
{
  g_clear_pointer (&self->counterexample, hy_counterexample_free);
  hy_proof_free (self->proof);
  g_free (self->reason);
  g_free (self);
}

HyInterval
hy_refinement_get_times (const HyDocument *document)
{
  const HyNode *saved = hy_node_find_kind (hy_document_get_root (document), HY_KIND_SIMULATION);
  g_autoptr (HyRunSettings) settings = hy_run_settings_new ();
  const HyAttr attrs[] = { HY_ATTR_FROM, HY_ATTR_UNTIL };

  for (gsize i = 0; i < G_N_ELEMENTS (attrs); i++)
    if (hy_node_get (saved, attrs[i]) != NULL)
      hy_run_settings_parse (settings, attrs[i], hy_node_get (saved, attrs[i]), NULL);
  return (HyInterval){ settings->from, settings->until };
}
