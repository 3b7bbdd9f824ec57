/* Generated models of any size, without geometry. The same seed gives the same model. */
#pragma once

#include "model/document.h"

/* All states can be reached; each further transition spans at most `reach` of them. */
HyDocument *test_make_statechart (guint n_states, guint n_transitions, guint reach, guint seed);

/* Library blocks with ramified channels and feedback. */
HyDocument *test_make_architecture (guint n_components, guint seed);
