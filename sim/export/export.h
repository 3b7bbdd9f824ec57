/* A model in other shapes. Each function takes a document that has passed hy_check() and one of its
 * charts. It gives NULL with an error that names what cannot be carried, and warns of what changes.
 */
#pragma once

#include "model/document.h"
#include "model/problems.h"

#define HY_MAX_FLAT_STATES 5000
#define HY_MAX_FLAT_TRANSITIONS 50000

/* One statechart without substates that has the same runs. */
HyDocument *hy_flatten (const HyDocument *document, const HyNode *chart, HyProblems *problems);

/* Variables, equations, domains, resets, equation order and schedulers, as text. */
char *hy_domains_write (const HyDocument *document, const HyNode *chart, HyProblems *problems);

/* The XML, and in `config` the text of the .cfg. */
char *hy_spaceex_write (const HyDocument *document, const HyNode *chart, char **config,
                        HyProblems *problems);

char *hy_cif_write (const HyDocument *document, const HyNode *chart, HyProblems *problems);
