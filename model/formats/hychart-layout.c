#include "model/formats/hychart-layout.h"

#include <glib/gi18n.h>

#include "model/formats/xml.h"
#include "model/number.h"

/* Names a node among its siblings by what it says, so that the key outlasts edits by hand to
 * others. `counts` numbers the siblings that say the same. */
static char *
dup_key (const HyNode *node, GHashTable *counts)
{
  static const HyAttr ends[] = { HY_ATTR_FROM, HY_ATTR_TO, HY_ATTR_JOINS };
  gboolean is_wire = node->kind == HY_KIND_TRANSITION || node->kind == HY_KIND_CHANNEL;
  GString *key = g_string_new (hy_kind_get_name (node->kind));

  if (!is_wire && hy_node_get_name (node) != NULL)
    g_string_append_printf (key, " %s", hy_node_get_name (node));
  for (gsize i = 0; is_wire && i < G_N_ELEMENTS (ends); i++)
    if (hy_node_get (node, ends[i]) != NULL)
      g_string_append_printf (key, " %s %s", hy_attr_get_name (ends[i]),
                              hy_node_get (node, ends[i]));

  guint count = GPOINTER_TO_UINT (g_hash_table_lookup (counts, key->str)) + 1;
  g_hash_table_insert (counts, g_strdup (key->str), GUINT_TO_POINTER (count));
  if (count > 1)
    g_string_append_printf (key, " #%u", count);
  return g_string_free (key, FALSE);
}

static GHashTable *
new_string_table (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

/* Pairs of numbers; NULL with an error if the text is anything else. */
static GArray *
read_points (const xmlNode *element, const char *text, HyProblems *problems)
{
  g_auto (GStrv) words = g_strsplit_set (text != NULL ? text : "", " ,\t\n", -1);
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (double));
  gboolean valid = TRUE;

  for (guint i = 0; words[i] != NULL; i++)
    {
      double number = 0;
      if (*words[i] == '\0')
        continue;
      valid &= hy_number_parse (words[i], &number);
      g_array_append_val (numbers, number);
    }
  if (valid && numbers->len > 0 && numbers->len % 2 == 0)
    return g_steal_pointer (&numbers);

  hy_problems_error (problems, (HyPlace){ .line = hy_xml_get_line (element) },
                     _ ("The layout needs pairs of numbers here"));
  return NULL;
}

static void
check_attributes (const xmlNode *element, const char *const *known, HyProblems *problems)
{
  for (const xmlAttr *attribute = element->properties; attribute != NULL;
       attribute = attribute->next)
    if (!g_strv_contains (known, (const char *) attribute->name))
      hy_problems_error (problems, (HyPlace){ .line = hy_xml_get_line (element) },
                         _ ("<%s> has no attribute “%s”"), element->name, attribute->name);
}

static void
read_geometry (const xmlNode *place, HyNode *node, HyProblems *problems)
{
  g_autoptr (HyGeometry) geometry = hy_geometry_copy (NULL);
  const char *box = hy_xml_get (place, "box");
  g_autoptr (GArray) corners = box != NULL ? read_points (place, box, problems) : NULL;

  check_attributes (place, (const char *[]){ "of", "box", "collapsed", NULL }, problems);
  if (corners != NULL)
    {
      const double *n = (double *) (gpointer) corners->data;
      geometry->has_box = TRUE;
      geometry->box =
          corners->len >= 4 ? (HyRect){ n[0], n[1], n[2], n[3] } : (HyRect){ n[0], n[1] };
    }
  geometry->collapsed = g_strcmp0 (hy_xml_get (place, "collapsed"), "true") == 0;

  for (const xmlNode *mark = place->children; mark != NULL; mark = mark->next)
    if (hy_xml_is (mark, "mark"))
      {
        g_autoptr (GArray) points = read_points (mark, hy_xml_get (mark, "at"), problems);
        const char *name = hy_xml_get (mark, "name");

        check_attributes (mark, (const char *[]){ "name", "at", NULL }, problems);
        if (points != NULL && name != NULL)
          hy_geometry_set_mark (geometry, name, (HyPoint *) (gpointer) points->data,
                                points->len / 2);
      }
  hy_node_set_geometry (node, geometry);
}

void
hy_layout_read (const xmlNode *layout, HyNode *root, HyProblems *problems)
{
  if (xmlFirstElementChild ((xmlNode *) layout) == NULL)
    return;

  g_autoptr (GHashTable) counts = new_string_table ();
  g_autoptr (GHashTable) nodes = new_string_table ();

  HY_FOR_CHILDREN (child, root)
    if (child->kind != HY_KIND_COMMENT)
      g_hash_table_insert (nodes, dup_key (child, counts), child);

  for (const xmlNode *place = layout->children; place != NULL; place = place->next)
    if (hy_xml_is (place, "place"))
      {
        const char *key = hy_xml_get (place, "of");
        HyNode *node = key != NULL ? g_hash_table_lookup (nodes, key) : NULL;

        if (node == NULL)
          continue;
        read_geometry (place, node, problems);
        hy_layout_read (place, node, problems);
      }
    else if (place->type == XML_ELEMENT_NODE && !hy_xml_is (place, "mark")
             && !hy_xml_is (place, "note"))
      hy_problems_error (problems, (HyPlace){ .line = hy_xml_get_line (place) },
                         _ ("<%s> cannot stand in <%s>"), place->name, layout->name);
}

static gboolean
is_placed (const HyNode *top)
{
  for (const HyNode *node = top; node != NULL; node = hy_node_walk_next (node, top))
    if (node->geometry != NULL && node->kind != HY_KIND_COMMENT)
      return TRUE;
  return FALSE;
}

static void
write_points (xmlTextWriter *writer, const char *name, const HyPoint *points, guint n_points)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < n_points; i++)
    g_string_append_printf (text, "%s%s,%s", i > 0 ? " " : "", hy_number_format (points[i].x).text,
                            hy_number_format (points[i].y).text);
  xmlTextWriterWriteAttribute (writer, BAD_CAST name, BAD_CAST text->str);
}

static void
start_element (xmlTextWriter *writer, const char *name, guint depth)
{
  xmlTextWriterWriteFormatRaw (writer, "\n%*s", 2 * (int) depth, "");
  xmlTextWriterStartElement (writer, BAD_CAST name);
}

static void
write_geometry (xmlTextWriter *writer, const HyGeometry *geometry, guint depth)
{
  const HyRect *box = &geometry->box;

  if (geometry->has_box)
    write_points (writer, "box", (HyPoint[]){ { box->x, box->y }, { box->width, box->height } }, 2);
  if (geometry->collapsed)
    xmlTextWriterWriteAttribute (writer, BAD_CAST "collapsed", BAD_CAST "true");
  for (guint i = 0; i < geometry->n_marks; i++)
    {
      start_element (writer, "mark", depth + 1);
      xmlTextWriterWriteAttribute (writer, BAD_CAST "name", BAD_CAST geometry->marks[i].name);
      write_points (writer, "at", geometry->marks[i].points, geometry->marks[i].n_points);
      xmlTextWriterEndElement (writer);
    }
}

/* Writes the places inside the open element, and closes it. */
static void
write_places (xmlTextWriter *writer, const HyNode *node, guint depth)
{
  g_autoptr (GHashTable) counts = new_string_table ();
  gboolean has_content = node->geometry != NULL && node->geometry->n_marks > 0;

  HY_FOR_CHILDREN (child, node)
    {
      g_autofree char *key = child->kind != HY_KIND_COMMENT ? dup_key (child, counts) : NULL;

      if (!is_placed (child))
        continue;
      start_element (writer, "place", depth + 1);
      xmlTextWriterWriteAttribute (writer, BAD_CAST "of", BAD_CAST key);
      if (child->geometry != NULL)
        write_geometry (writer, child->geometry, depth + 1);
      write_places (writer, child, depth + 1);
      has_content = TRUE;
    }
  if (has_content)
    xmlTextWriterWriteFormatRaw (writer, "\n%*s", 2 * (int) depth, "");
  xmlTextWriterEndElement (writer);
}

void
hy_layout_write (xmlTextWriter *writer, const HyNode *root)
{
  if (!is_placed (root))
    return;
  start_element (writer, "layout", 1);
  write_places (writer, root, 1);
}
