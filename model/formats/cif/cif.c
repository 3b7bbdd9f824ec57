#include "model/formats/cif/cif.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/formats/cif/import.h"
#include "model/formats/decode.h"

static void
free_scope (gpointer data)
{
  HyCifScope *scope = data;

  g_hash_table_unref (scope->entities);
  g_hash_table_unref (scope->exposed);
  g_ptr_array_unref (scope->children);
  g_ptr_array_unref (scope->locations);
  g_free (scope);
}

static void
read_settings (HyDocument *document, const char *text)
{
  HyNode *simulation = NULL;

  for (const char *at = text; (at = strstr (at, "\n" HY_CIF_RUN_SETTING)) != NULL;)
    {
      at += 1 + strlen (HY_CIF_RUN_SETTING);
      g_autofree char *line = g_strndup (at, strcspn (at, "\n"));
      g_auto (GStrv) sides = g_strsplit (line, "=", 2);
      HyAttr attr;

      if (g_strv_length (sides) != 2 || !hy_attr_find (g_strstrip (sides[0]), &attr)
          || !hy_kind_has_attr (HY_KIND_SIMULATION, attr))
        continue;
      if (simulation == NULL)
        simulation = hy_node_add (hy_document_get_root (document), HY_KIND_SIMULATION, NULL);
      hy_node_set (simulation, attr, g_strstrip (sides[1]));
    }
}

static HyDocument *
convert (const HyCifNode *file, const char *name, HyProblems *problems)
{
  g_autoptr (HyNetwork) network = hy_network_new ();
  g_autoptr (GPtrArray) scopes = g_ptr_array_new_with_free_func (free_scope);
  g_autoptr (GPtrArray) entities = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) literals = g_hash_table_new (g_str_hash, g_str_equal);
  HyCifImport import = { network, problems, scopes, entities, literals, HY_FORMULA_BUDGET };

  hy_cif_instantiate (&import, file, name);
  if (!import.failed)
    hy_cif_add_behaviour (&import);
  return hy_cif_enter (&import, file) ? hy_network_build (network, problems) : NULL;
}

HyDocument *
hy_cif_read (GBytes *bytes, const char *path, HyProblems *problems)
{
  g_autofree char *text = hy_decode_text (bytes, problems);
  g_autofree char *name = g_filename_display_basename (path);

  if (text == NULL)
    return NULL;

  g_auto (HyCifParser) parser;
  hy_cif_parser_init (&parser, text, problems);
  name[strcspn (name, ".")] = '\0';

  const HyCifNode *file = hy_cif_parse_file (&parser);
  HyDocument *document = parser.tokens.failed ? NULL : convert (file, name, problems);
  if (document != NULL)
    read_settings (document, text);
  return document;
}
