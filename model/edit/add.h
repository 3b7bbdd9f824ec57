/* Making elements.
 *
 * Every operation of this folder is one transaction, which may stand inside a larger one. One that
 * is refused changes nothing and gives the reason as HY_ERROR_REFUSED. */
#pragma once

#include "model/document.h"

/* A name for a new child: `stem` if it is free and hides nothing, else with a number. A NULL stem
 * stands for the customary one of the kind. */
char *hy_edit_dup_unique_name (const HyNode *parent, HyKind kind, const char *stem);

/* Refuses to put `height` more levels under `parent` if the file could then not be read. */
gboolean hy_edit_check_nesting (const HyNode *parent, guint height, GError **error);

/* A child of any kind that has a name, made unique. The first substate gets the initial arrow, a
 * param the value 0, and a new chart leaves the top chart as it was. */
HyNode *hy_edit_add (HyNode *parent, HyKind kind, const char *stem);

/* A named action, activity or state among the definitions of a chart or of the root. */
HyNode *hy_edit_add_definition (HyNode *holder, HyKind kind, const char *stem);

/* An instance of a chart of the file or of a library block; NULL makes a new, empty statechart. */
HyNode *hy_edit_add_component (HyNode *architecture, const HyNode *chart, GError **error);

/* Declares, in the chart around `user`, a name that is unknown there. Its type is guessed from how
 * the chart uses it. */
HyNode *hy_edit_declare (HyNode *user, const char *name, HyKind kind, GError **error);

typedef struct
{
  char *name;
  HyKind kind;
} HyUnknown;

/* The HyUnknowns of a chart's well-formed equations. What it writes is taken for an output; what it
 * only reads for an input, or for a param if no component uses the chart. */
GArray *hy_edit_list_unknown (HyNode *chart);

/* Moves a node one place up or down among the siblings that it competes with: a transition among
 * those from the same source, anything else among its kind. FALSE if it is there already. */
gboolean hy_edit_reorder (HyNode *node, gboolean earlier);
