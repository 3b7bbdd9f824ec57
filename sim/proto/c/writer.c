#include "sim/proto/c/writer.h"

#include <string.h>

#define LINE_WIDTH 100

void
hy_c_begin_region (HyCWriter *self, const char *name)
{
  self->out = g_string_new (NULL);
  g_hash_table_insert (self->regions, (gpointer) name, self->out);
}

void
hy_c_use (HyCWriter *self, const char *part)
{
  g_hash_table_add (self->used, (gpointer) part);
}

static char *
keep (HyCWriter *self, char *text)
{
  g_ptr_array_add (self->scratch, text);
  return text;
}

const char *
hy_c_printf (HyCWriter *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  char *text = keep (self, g_strdup_vprintf (format, arguments));
  va_end (arguments);
  return text;
}

const char *
hy_c_quote (HyCWriter *self, const char *text)
{
  return keep (self, hy_c_dup_string_literal (text));
}

void
hy_c_line (HyCWriter *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_string_append_vprintf (self->out, format, arguments);
  g_string_append_c (self->out, '\n');
  va_end (arguments);
}

/* The blank to break at: the last that fits among those in the fewest brackets. 0 if all fits. */
static gsize
find_break (const char *text, int room)
{
  gsize best = 0;
  int depth = 0, best_depth = G_MAXINT, at;

  for (at = 1; text[at] != '\0' && (at <= room || best == 0); at++)
    {
      depth += (text[at] == '(') - (text[at] == ')');
      if (text[at] == ' ' && at > room / 3 && depth <= best_depth
          && (text[at - 1] == ','
              || (strchr ("&|?:+-*/<>", text[at + 1]) != NULL && text[at + 1] != '\0')))
        best = at, best_depth = depth;
    }
  return at <= room ? 0 : best;
}

void
hy_c_statement (HyCWriter *self, int indent, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  const char *rest = text;
  for (gsize length; (length = find_break (rest, LINE_WIDTH - indent)) > 0; rest += length + 1)
    {
      hy_c_line (self, "%*s%.*s", indent, "", (int) length, rest);
      indent += rest == text ? 4 : 0;
    }
  hy_c_line (self, "%*s%s", indent, "", rest);
}

void
hy_c_comment (HyCWriter *self, int indent, const char *text)
{
  g_autofree char *safe = hy_c_dup_comment_text (text != NULL ? text : "");
  g_auto (GStrv) words = g_strsplit (safe, " ", -1);
  glong column = indent + 2;

  if (*safe == '\0')
    return;

  g_string_append_printf (self->out, "%*s/*", indent, "");
  for (guint i = 0; words[i] != NULL; i++)
    {
      glong width = g_utf8_strlen (words[i], -1) + 1;

      if (i > 0 && column + width > LINE_WIDTH - 3)
        {
          g_string_append_printf (self->out, "\n%*s *", indent, "");
          column = indent + 2;
        }
      g_string_append_printf (self->out, " %s", words[i]);
      column += width;
    }
  hy_c_line (self, " */");
}

void
hy_c_notes (HyCWriter *self, int indent, const HyNode *node)
{
  HY_FOR_CHILDREN_OF_KIND (note, node, HY_KIND_NOTE)
    hy_c_comment (self, indent, hy_node_get (note, HY_ATTR_TEXT));
}

const HyNode *
hy_c_find_node (const HyCWriter *self, HyOrigin origin)
{
  return hy_document_lookup (self->program->document, origin.node);
}

void
hy_c_begin_function (HyCWriter *self, const char *result, const char *name, const char *rest)
{
  hy_c_line (self, "%s\n%s (%s *m%s)\n{", result, name, self->prefixes.type, rest);
  self->body_start = self->out->len;
  self->reads_variables = self->reads_params = self->reads_model = FALSE;
}

void
hy_c_end_function (HyCWriter *self)
{
  const char *type = self->prefixes.type;
  g_autoptr (GString) start = g_string_new (NULL);

  if (self->reads_variables)
    g_string_append_printf (start, "  %sVariables *v = &m->var;\n", type);
  if (self->reads_params)
    g_string_append_printf (start, "  %sParams *p = &m->param;\n", type);
  g_string_append (start, start->len > 0 ? "\n" : self->reads_model ? "" : "  (void) m;\n");
  g_string_insert (self->out, self->body_start, start->str);
  hy_c_line (self, "}\n");
}

void
hy_c_write_strings (HyCWriter *self, const char *name, const GPtrArray *strings)
{
  gsize longest = 0;

  for (guint i = 0; i < strings->len; i++)
    longest = MAX (longest, strlen (strings->pdata[i]));
  hy_c_line (self, "static const char %s[][%" G_GSIZE_FORMAT "] = {", name, longest + 1);
  for (guint i = 0; i < MAX (strings->len, 1); i++)
    hy_c_line (self, "  %s,", hy_c_quote (self, i < strings->len ? strings->pdata[i] : ""));
  hy_c_line (self, "};\n");
}
