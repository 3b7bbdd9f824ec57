/* A user at a board that has no screen. Items are named as a screen reader hears them. */
#pragma once

#include "tests/edit/expect.h"
#include "widgets/tools/commands.h"

typedef struct
{
  HyDocument *document;
  HyEditor *editor;
  HyBoard *board;
  gboolean shift;
  char *message; /* The last that the editor said. */
} Hand;

/* Takes the document, and lays out what has no place. */
Hand *hand_new (HyDocument *document);
void hand_free (Hand *self);

const HyItem *hand_find (Hand *self, const char *title);

/* Where one would take hold of an item; and a point of its box, from 0,0 to 1,1. */
HyPoint hand_grip (Hand *self, const char *title);
HyPoint hand_at (Hand *self, const char *title, double across, double down);

void hand_click (Hand *self, HyPoint at);
void hand_double_click (Hand *self, HyPoint at);

/* Presses and moves; the second also lets go. */
void hand_hold (Hand *self, HyPoint from, HyPoint to);
void hand_drag (Hand *self, HyPoint from, HyPoint to);

/* Finishes the naming that must be under way. */
void hand_type (Hand *self, const char *text);

/* With a tool such as "state", and then the name unless that is NULL. */
void hand_place (Hand *self, const char *tool, HyPoint at, const char *name);

/* With the transition tool, from grip to grip, and then the label unless that is NULL. */
void hand_connect (Hand *self, const char *from, const char *to, const char *label);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Hand, hand_free)
