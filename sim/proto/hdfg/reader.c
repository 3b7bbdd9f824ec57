#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "model/check/check.h"
#include "model/formats/load.h"
#include "model/formats/xml.h"
#include "model/number.h"
#include "sim/proto/hdfg/file.h"

typedef struct
{
  HyHdfg *graph;
  HyProblems *problems;
  const xmlNode *element;
  guint n_nodes;
} Reader;

static gboolean
refuse (Reader *self, const char *attribute)
{
  const char *text = hy_xml_get (self->element, attribute);
  HyPlace place = { .line = hy_xml_get_line (self->element) };

  if (text == NULL)
    hy_problems_error (self->problems, place, _ ("<%s> needs the attribute “%s”"),
                       self->element->name, attribute);
  else
    hy_problems_error (self->problems, place, _ ("“%s” of <%s> cannot be “%.60s” here"), attribute,
                       self->element->name, text);
  return FALSE;
}

static gboolean
check_attributes (Reader *self, const char *known)
{
  for (const xmlAttr *attribute = self->element->properties; attribute != NULL;
       attribute = attribute->next)
    {
      g_autofree char *word = g_strdup_printf (" %s ", attribute->name);

      if (strstr (known, word) == NULL)
        {
          hy_problems_error (self->problems, (HyPlace){ .line = hy_xml_get_line (self->element) },
                             _ ("<%s> has no attribute “%s”"), self->element->name,
                             attribute->name);
          return FALSE;
        }
    }
  return TRUE;
}

static gboolean
read_word (Reader *self, const char *attribute, const char *const *words, guint *index)
{
  for (*index = 0; words[*index] != NULL; ++*index)
    if (g_strcmp0 (words[*index], hy_xml_get (self->element, attribute)) == 0)
      return TRUE;
  return refuse (self, attribute);
}

static gboolean
parse_index (const char *text, guint limit, guint *index)
{
  guint64 number = 0;
  gboolean valid = text != NULL && limit > 0
                   && g_ascii_string_to_unsigned (text, 10, 0, limit - 1, &number, NULL);

  *index = number;
  return valid;
}

static gboolean
read_index (Reader *self, const char *attribute, guint limit, guint *index)
{
  return parse_index (hy_xml_get (self->element, attribute), limit, index)
         || refuse (self, attribute);
}

static gboolean
read_list (Reader *self, const char *attribute, guint limit, guint fewest, guint most, HySpan *list)
{
  const char *text = hy_xml_get (self->element, attribute);
  g_auto (GStrv) words = g_strsplit (text != NULL ? text : "", " ", -1);

  *list = (HySpan){ self->graph->lists->len };
  for (guint i = 0, item; words[i] != NULL; i++)
    if (parse_index (words[i], limit, &item))
      list->count += hy_hdfg_add_list (self->graph, &item, 1).count;
    else if (*words[i] != '\0')
      return refuse (self, attribute);
  return (list->count >= fewest && list->count <= most) || refuse (self, attribute);
}

static gboolean
read_value (Reader *self, double *value)
{
  const char *text = hy_xml_get (self->element, "value");

  *value = g_strcmp0 (text, "inf") == 0    ? INFINITY
           : g_strcmp0 (text, "-inf") == 0 ? -INFINITY
                                           : NAN;
  return !isnan (*value) || g_strcmp0 (text, "nan") == 0 || hy_number_parse (text, value)
         || refuse (self, "value");
}

static gboolean
read_keys (Reader *self, HyHdfgNode *node)
{
  guint count = node->function == HY_HDFG_SELECT ? node->inputs.count - 2 : 0;

  if (!read_list (self, "keys", G_MAXINT, count, count, &node->keys))
    return FALSE;
  for (guint i = 1; i < count; i++)
    if (hy_hdfg_get_item (self->graph, node->keys, i)
        <= hy_hdfg_get_item (self->graph, node->keys, i - 1))
      return refuse (self, "keys");
  return TRUE;
}

static gboolean
read_node (Reader *self, guint group)
{
  const HyHdfgSignature *signature = hy_hdfg_find_signature (hy_xml_get (self->element, "f"));
  guint id, rule;

  if (!check_attributes (self, " id f rule name value in keys stored ")
      || !read_index (self, "id", self->n_nodes, &id)
      || !read_word (self, "rule", hy_hdfg_get_rule_names (), &rule))
    return FALSE;

  HyHdfgNode *node = hy_hdfg_get_node (self->graph, id);
  if (signature == NULL || node->line != 0)
    return refuse (self, signature == NULL ? "f" : "id");

  *node = (HyHdfgNode){ signature->function,
                        signature->op,
                        rule,
                        hy_hdfg_keep (self->graph, hy_xml_get (self->element, "name")),
                        group,
                        .line = MAX (hy_xml_get_line (self->element), 1) };
  if ((rule == HY_RULE_DTSS) != (node->function == HY_HDFG_TICKS))
    return refuse (self, "rule");
  return read_list (self, "in", self->n_nodes, signature->min_inputs, signature->max_inputs,
                    &node->inputs)
         && read_list (self, "stored", self->n_nodes, signature->n_stored, signature->n_stored,
                       &node->stored)
         && read_keys (self, node)
         && (node->function != HY_HDFG_CONSTANT || read_value (self, &node->value));
}

static gboolean
refuse_element (Reader *self)
{
  hy_problems_error (self->problems, (HyPlace){ .line = hy_xml_get_line (self->element) },
                     _ ("<%s> cannot stand here in a data-flow graph"), self->element->name);
  return FALSE;
}

static gboolean
read_group (Reader *self, guint parent)
{
  xmlNode *element = (xmlNode *) self->element;
  const char *name = hy_xml_get (element, "name");
  guint kind, index = self->graph->groups->len;

  if (!check_attributes (self, " kind name ")
      || !read_word (self, "kind", hy_hdfg_get_group_names (), &kind))
    return FALSE;

  HyHdfgGroup group = {
    kind, hy_hdfg_keep (self->graph, name != NULL ? name : hy_xml_get (element, "kind")), parent
  };
  g_array_append_val (self->graph->groups, group);
  for (xmlNode *child = xmlFirstElementChild (element); child != NULL;
       child = xmlNextElementSibling (child))
    {
      self->element = child;
      if (!(hy_xml_is (child, "graph")  ? read_group (self, index)
            : hy_xml_is (child, "node") ? read_node (self, index)
                                        : refuse_element (self)))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_point (Reader *self)
{
  const char *name = hy_xml_get (self->element, "name"),
             *label = hy_xml_get (self->element, "label");
  guint id, kind;

  if (!check_attributes (self, " id kind name label ") || !read_index (self, "id", G_MAXINT, &id)
      || !read_word (self, "kind", hy_hdfg_get_point_names (), &kind))
    return FALSE;
  if (id != self->graph->points->len || name == NULL)
    return refuse (self, name == NULL ? "name" : "id");

  HyHdfgPoint point = { kind, hy_hdfg_keep (self->graph, name),
                        hy_hdfg_keep (self->graph, label != NULL ? label : "") };
  g_array_append_val (self->graph->points, point);
  return TRUE;
}

static gboolean
read_signal (Reader *self)
{
  static const char *const types[] = { "real", "int", "bool", "state", NULL };
  GArray *signals = self->graph->signals;
  HyHdfgSignal signal = { hy_hdfg_keep (self->graph, hy_xml_get (self->element, "name")),
                          .is_shown =
                              g_strcmp0 (hy_xml_get (self->element, "shown"), "true") == 0 };
  guint type;

  if (!check_attributes (self, " name node type shown ")
      || !read_index (self, "node", self->n_nodes, &signal.node)
      || !read_word (self, "type", types, &type))
    return FALSE;
  if (signal.name == NULL)
    return refuse (self, "name");

  signal.type = type;
  if (signals->len > 0
      && g_array_index (signals, HyHdfgSignal, signals->len - 1).type == HY_TYPE_ANY
      && type != HY_TYPE_ANY)
    return refuse (self, "type");
  g_array_append_val (signals, signal);
  return TRUE;
}

static gboolean
read_settings (Reader *self)
{
  if (!check_attributes (self, " from until rtol atol at step signals input "))
    return FALSE;

  for (const xmlAttr *attribute = self->element->properties; attribute != NULL;
       attribute = attribute->next)
    {
      HyAttr attr = HY_ATTR_FROM;

      hy_attr_find ((const char *) attribute->name, &attr);
      self->graph->settings[attr] = hy_hdfg_keep (self->graph, hy_xml_get_value (attribute));
      if (!hy_check_setting (attr, self->graph->settings[attr], NULL))
        return refuse (self, (const char *) attribute->name);
    }
  return TRUE;
}

static guint
count_nodes (xmlNode *element)
{
  guint count = hy_xml_is (element, "node");

  for (xmlNode *child = xmlFirstElementChild (element); child != NULL;
       child = xmlNextElementSibling (child))
    count += count_nodes (child);
  return count;
}

static gboolean
read_root (Reader *self, xmlNode *root)
{
  HyHdfg *graph = self->graph;
  guint version;

  self->element = root;
  if (!hy_xml_is (root, "hdfg"))
    return refuse_element (self);
  if (!check_attributes (self, " version ")
      || !read_index (self, "version", HY_HDFG_VERSION + 1, &version))
    return FALSE;

  self->n_nodes = count_nodes (root);
  g_array_set_size (graph->nodes, self->n_nodes);
  for (xmlNode *child = xmlFirstElementChild (root); child != NULL;
       child = xmlNextElementSibling (child))
    {
      self->element = child;
      if (!(hy_xml_is (child, "graph") && graph->groups->len == 0 ? read_group (self, HY_NONE)
            : hy_xml_is (child, "point")                          ? read_point (self)
            : hy_xml_is (child, "signal")                         ? read_signal (self)
            : hy_xml_is (child, "simulation")                     ? read_settings (self)
                                                                  : refuse_element (self)))
        return FALSE;
    }
  if (graph->groups->len == 0)
    hy_problems_error (self->problems, (HyPlace){ .line = hy_xml_get_line (root) },
                       _ ("The file holds no <graph>"));
  return graph->groups->len > 0;
}

HyHdfg *
hy_hdfg_read (GBytes *bytes, HyProblems *problems)
{
  g_autoptr (xmlDoc) xml = hy_xml_parse (bytes, problems);
  g_autoptr (HyHdfg) self = hy_hdfg_new ();

  if (xml == NULL || !read_root (&(Reader){ self, problems }, xmlDocGetRootElement (xml))
      || !hy_hdfg_check (self, problems))
    return NULL;
  return g_steal_pointer (&self);
}

gboolean
hy_hdfg_is_path (const char *path)
{
  const char *dot = strrchr (path, '.');

  return dot != NULL && g_ascii_strcasecmp (dot, ".hdfg") == 0;
}

HyHdfg *
hy_hdfg_load (const char *path, HyProblems *problems)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = hy_read_file (path, &error);

  if (bytes == NULL)
    hy_problems_error (problems, (HyPlace){ NULL }, "%s", error->message);
  return bytes != NULL ? hy_hdfg_read (bytes, problems) : NULL;
}
