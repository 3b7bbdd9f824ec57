#include "sim/analysis/refinement/proof/tree.h"

HyProof *
hy_proof_add (HyProof *parent, HyId node, const char *format, ...)
{
  HyProof *self = g_new0 (HyProof, 1);
  va_list arguments;

  va_start (arguments, format);
  self->claim = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  self->node = node;
  self->children = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_proof_free);
  if (parent != NULL)
    g_ptr_array_add (parent->children, self);
  return self;
}

void
hy_proof_free (HyProof *self)
{
  g_ptr_array_unref (self->children);
  g_free (self->claim);
  g_free (self->reason);
  g_free (self);
}

void
hy_proof_set_reason (HyProof *self, const char *reason)
{
  g_free (self->reason);
  self->reason = g_strdup (reason);
}

gboolean
hy_proof_give_up (HyProof *self, const char *format, ...)
{
  va_list arguments;

  g_free (self->reason);
  va_start (arguments, format);
  self->reason = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  self->open = TRUE;
  return FALSE;
}

const HyProof *
hy_proof_find_open (const HyProof *self)
{
  const HyProof *found = self->open ? self : NULL;

  for (guint i = 0; found == NULL && i < self->children->len; i++)
    found = hy_proof_find_open (self->children->pdata[i]);
  return found;
}

static void
append (GString *text, const HyProof *proof, guint depth)
{
  g_string_append_printf (text, "%*s%s %s", 2 * depth, "",
                          hy_proof_find_open (proof) == NULL ? "✓" : "?", proof->claim);
  if (proof->reason != NULL)
    g_string_append_printf (text, " [%s]", proof->reason);
  g_string_append_c (text, '\n');
  for (guint i = 0; i < proof->children->len; i++)
    append (text, proof->children->pdata[i], depth + 1);
}

char *
hy_proof_to_string (const HyProof *self)
{
  GString *text = g_string_new (NULL);

  append (text, self, 0);
  return g_string_free (text, FALSE);
}
