/* Interface typing: what may be connected, and what may be used where. The canvas asks before an
 * edit, and the checker asks the same of each file. Refusals are HY_ERROR_REFUSED. */
#pragma once

#include "model/scope.h"

typedef enum
{
  HY_PORT_SOURCE, /* A component's output, or an input of the architecture itself. */
  HY_PORT_SINK,   /* A component's input, or an output of the architecture itself. */
  HY_PORT_JOINED, /* A shared variable or a label. */
} HyPortRole;

HyPortRole hy_port_ref_get_role (HyPortRef ref);
gboolean hy_port_ref_check_role (HyPortRef ref, HyPortRole role, GError **error);

/* The wiring of an architecture at one moment; make a new one after each edit. Making it costs a
 * pass over the channels, and each question is then quick. */
typedef struct HyTyping HyTyping;

HyTyping *hy_typing_new (const HyNode *architecture);
void hy_typing_free (HyTyping *self);

/* The first channel that feeds a sink, joins a joined port, or starts at a source; or NULL. */
HyNode *hy_typing_get_channel (const HyTyping *self, HyPortRef port);

/* The declared type, or for a param or port of type "any" that of the channels of its block: the
 * one into it, or else the one out of it. HY_TYPE_ANY while none decides; a run then takes real. */
HyType hy_typing_get_type (const HyTyping *self, HyPortRef port);

/* Whether the type and unit of one port fit those of the other. */
gboolean hy_typing_check_values (const HyTyping *self, HyPortRef from, HyPortRef to,
                                 GError **error);

/* Whether a wire may run from one port to the other, or the two may be joined: direction, type,
 * unit, and one channel for each sink. What `channel`, which may be NULL, holds now does not count
 * as taken, so pass the channel that is being changed. */
gboolean hy_typing_check_connection (const HyTyping *self, HyPortRef from, HyPortRef to,
                                     const HyNode *channel, GError **error);

/* Whether `chart` may be a component of `architecture` without any chart containing itself. */
gboolean hy_typing_check_use (const HyNode *architecture, const HyNode *chart, GError **error);

/* Whether a value of one type may stand where the other is needed. */
gboolean hy_type_fits (HyType given, HyType needed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyTyping, hy_typing_free)
