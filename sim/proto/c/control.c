/* The functions of a generated file that choose and follow arrows. */
#include <string.h>

#include "model/scope.h"
#include "sim/proto/c/writer.h"

#define ARROW(index) HY_ITEM (self->program->arrows, HyArrow, index)

/* The guard as it was written, where the C does not show it. */
static void
remark_on_guard (HyCWriter *self, const HyArrow *arrow, const char *code)
{
  const HyNode *node =
      arrow->transition != HY_NONE
          ? hy_c_find_node (self, self->flat->transitions[arrow->transition].origin)
          : NULL;

  if (node != NULL && node->kind == HY_KIND_TRANSITION && strstr (code, "(m, ") != NULL)
    hy_c_comment (self, 6,
                  hy_node_get (hy_transition_get_part (node, HY_KIND_GUARD, NULL), HY_ATTR_TEXT));
}

static void
write_branches (HyCWriter *self, guint place, gboolean at_zeno_point)
{
  const GArray *arrows = HY_ITEM (self->program->places, HyStop, place)->arrows;
  const HyTerms *terms = &self->program->terms;
  gboolean is_open = FALSE;

  for (guint i = 0; i < arrows->len; i++)
    {
      guint index = g_array_index (arrows, guint, i);
      const HyArrow *arrow = ARROW (index);
      HyTermId guard = at_zeno_point ? arrow->guard_at_zeno_point : arrow->guard;

      if (hy_terms_is_constant (terms, guard, 0) || (at_zeno_point && guard == arrow->guard))
        continue;
      if (!is_open)
        hy_c_line (self, "    case %s:", self->places[place]);
      is_open = TRUE;
      if (hy_terms_is_constant (terms, guard, 1))
        {
          hy_c_line (self, "      return %s;", self->arrows[index]);
          return;
        }

      const char *code = hy_c_spell_term (self, guard, HY_TYPE_BOOL);
      remark_on_guard (self, arrow, code);
      hy_c_statement (self, 6, "if (%s)", code);
      hy_c_line (self, "        return %s;", self->arrows[index]);
    }
  if (is_open)
    hy_c_line (self, "      return NONE;");
}

static void
write_choice (HyCWriter *self, gboolean at_zeno_point)
{
  hy_c_begin_function (self, "static int", at_zeno_point ? "choose_at_zeno_point" : "choose",
                       at_zeno_point ? ", int leaf" : ", int place");
  hy_c_line (self, "  switch (%s)\n    {", at_zeno_point ? "leaf" : "place");
  for (guint i = 0; i < (at_zeno_point ? self->flat->n_states : self->program->places->len); i++)
    write_branches (self, i, at_zeno_point);
  hy_c_line (self, "    default:\n      return NONE;\n    }");
  hy_c_end_function (self);
}

/* Gives the number of assignments that happen at once. */
static guint
write_statement (HyCWriter *self, const HyAction *actions)
{
  guint count = 1;

  while (actions[count - 1].with_next)
    count++;
  if (count == 1)
    {
      hy_c_statement (self, 6, "%s = %s;", hy_c_spell_slot (self, actions->slot),
                      hy_c_spell_term (self, actions->term, HY_C_SLOT (actions->slot)->type));
      return 1;
    }

  hy_c_line (self, "      {");
  for (guint i = 0; i < count; i++)
    hy_c_statement (self, 8, "double next%u = %s;", i,
                    hy_c_spell_term (self, actions[i].term, HY_TYPE_REAL));
  g_string_append_c (self->out, '\n');
  for (guint i = 0; i < count; i++)
    hy_c_line (self, "        %s = next%u;", hy_c_spell_slot (self, actions[i].slot), i);
  hy_c_line (self, "      }");
  return count;
}

static void
write_arrow (HyCWriter *self, guint index)
{
  const HyArrow *arrow = ARROW (index);
  const HyNode *node =
      arrow->transition != HY_NONE
          ? hy_c_find_node (self, self->flat->transitions[arrow->transition].origin)
          : NULL;

  hy_c_line (self, "    case %s:", self->arrows[index]);
  if (node != NULL && node->kind == HY_KIND_TRANSITION)
    hy_c_notes (self, 6, node);
  for (guint i = 0; i < arrow->actions->len;)
    {
      const HyAction *action = HY_ITEM (arrow->actions, HyAction, i);

      if (action->after_refresh)
        hy_c_line (self, "      refresh (m);");
      if (action->slot != HY_NONE)
        {
          i += write_statement (self, action);
          continue;
        }
      hy_c_line (self, "      use_up (m, %u);", action->event);
      hy_c_use (self, "use_up");
      hy_c_use (self, "happens");
      self->reads_model = TRUE;
      i++;
    }
  hy_c_line (self, "      return %s;", self->places[arrow->target]);
}

void
hy_c_write_control (HyCWriter *self)
{
  gboolean has_zeno = FALSE;

  for (guint i = 0; i < self->program->arrows->len; i++)
    has_zeno |= ARROW (i)->guard != ARROW (i)->guard_at_zeno_point;

  write_choice (self, FALSE);
  if (has_zeno)
    {
      hy_c_use (self, "zeno");
      write_choice (self, TRUE);
    }

  hy_c_begin_function (self, "static int", "follow", ", int arrow");
  hy_c_line (self, "  switch (arrow)\n    {");
  for (guint i = 0; i < self->program->arrows->len; i++)
    write_arrow (self, i);
  hy_c_line (self, "    default:\n      return NONE;\n    }");
  hy_c_end_function (self);
}
