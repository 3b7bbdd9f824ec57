#include "model/geometry.h"

#include <math.h>
#include <string.h>

#define FARTHEST 1e7

static const HyGeometry empty;

HyGeometry *
hy_geometry_copy (const HyGeometry *self)
{
  HyGeometry *copy = g_memdup2 (self != NULL ? self : &empty, sizeof (HyGeometry));

  copy->marks = g_memdup2 (copy->marks, copy->n_marks * sizeof (HyMark));
  for (guint i = 0; i < copy->n_marks; i++)
    {
      HyMark *mark = &copy->marks[i];
      mark->name = g_strdup (mark->name);
      mark->points = g_memdup2 (mark->points, mark->n_points * sizeof (HyPoint));
    }
  return copy;
}

static void
clear_mark (HyMark *mark)
{
  g_free (mark->name);
  g_free (mark->points);
}

void
hy_geometry_free (HyGeometry *self)
{
  if (self == NULL)
    return;

  for (guint i = 0; i < self->n_marks; i++)
    clear_mark (&self->marks[i]);
  g_free (self->marks);
  g_free (self);
}

static gboolean
marks_equal (const HyMark *a, const HyMark *b)
{
  if (a->n_points != b->n_points || !g_str_equal (a->name, b->name))
    return FALSE;
  for (guint i = 0; i < a->n_points; i++)
    if (a->points[i].x != b->points[i].x || a->points[i].y != b->points[i].y)
      return FALSE;
  return TRUE;
}

gboolean
hy_geometry_equal (const HyGeometry *a, const HyGeometry *b)
{
  a = a != NULL ? a : &empty;
  b = b != NULL ? b : &empty;

  if (a->has_box != b->has_box || a->collapsed != b->collapsed || a->n_marks != b->n_marks)
    return FALSE;
  if (a->has_box
      && (a->box.x != b->box.x || a->box.y != b->box.y || a->box.width != b->box.width
          || a->box.height != b->box.height))
    return FALSE;
  for (guint i = 0; i < a->n_marks; i++)
    if (!marks_equal (&a->marks[i], &b->marks[i]))
      return FALSE;
  return TRUE;
}

/* The index of the first mark whose name is not before this one. */
static guint
locate_mark (const HyGeometry *self, const char *name, gboolean *found)
{
  guint low = 0, high = self->n_marks;

  while (low < high)
    {
      guint middle = (low + high) / 2;
      if (strcmp (self->marks[middle].name, name) < 0)
        low = middle + 1;
      else
        high = middle;
    }
  *found = low < self->n_marks && g_str_equal (self->marks[low].name, name);
  return low;
}

const HyMark *
hy_geometry_find_mark (const HyGeometry *self, const char *name)
{
  gboolean found = FALSE;
  guint index = self != NULL ? locate_mark (self, name, &found) : 0;

  return found ? &self->marks[index] : NULL;
}

void
hy_geometry_set_mark (HyGeometry *self, const char *name, const HyPoint *points, guint n_points)
{
  gboolean found;
  guint index = locate_mark (self, name, &found);
  /* Copied first, since the arguments may point into the mark that they replace. */
  HyMark mark = { g_strdup (name), n_points, g_memdup2 (points, n_points * sizeof (HyPoint)) };

  if (found)
    {
      clear_mark (&self->marks[index]);
      self->n_marks--;
      memmove (self->marks + index, self->marks + index + 1, (self->n_marks - index) * sizeof mark);
    }
  if (n_points == 0)
    {
      clear_mark (&mark);
      return;
    }
  self->marks = g_renew (HyMark, self->marks, self->n_marks + 1);
  memmove (self->marks + index + 1, self->marks + index, (self->n_marks - index) * sizeof mark);
  self->marks[index] = mark;
  self->n_marks++;
}

static double
rounded (double value)
{
  return isnan (value) ? 0 : round (CLAMP (value, -FARTHEST, FARTHEST) * 100) / 100;
}

void
hy_geometry_round (HyGeometry *self)
{
  self->box = (HyRect){ rounded (self->box.x), rounded (self->box.y),
                        rounded (MAX (self->box.width, 0)), rounded (MAX (self->box.height, 0)) };
  for (guint i = 0; i < self->n_marks; i++)
    for (guint k = 0; k < self->marks[i].n_points; k++)
      {
        HyPoint *point = &self->marks[i].points[k];
        *point = (HyPoint){ rounded (point->x), rounded (point->y) };
      }
}
