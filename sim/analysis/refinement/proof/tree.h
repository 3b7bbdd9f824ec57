/* A proof as a tree of claims, each of which follows from those below it. */
#pragma once

#include "sim/flat/flat.h"

typedef struct HyProof HyProof;
struct HyProof
{
  char *claim;
  char *reason;  /* The rule that was used, or why the claim is open; may be NULL. */
  gboolean open; /* Whatever its children are. */
  HyId node;     /* The element of the refining chart that it is about, or HY_NO_ID. */
  GPtrArray *children;
};

/* The parent, which may be NULL, owns the result. */
HyProof *hy_proof_add (HyProof *parent, HyId node, const char *format, ...) G_GNUC_PRINTF (3, 4);
void hy_proof_free (HyProof *self);

void hy_proof_set_reason (HyProof *self, const char *reason);

/* Marks the claim as open, and gives FALSE. */
gboolean hy_proof_give_up (HyProof *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The first claim that is open, or NULL if the proof is whole. */
const HyProof *hy_proof_find_open (const HyProof *self);

/* One indented line for each claim. */
char *hy_proof_to_string (const HyProof *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyProof, hy_proof_free)
