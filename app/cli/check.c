#include "app/cli/commands.h"
#include "app/cli/graph.h"
#include "app/cli/source.h"

HyExit
hy_command_check (HyCall *call)
{
  g_autofree char *config = NULL;

  hy_source_add_options (call, &config);
  char **operands = hy_call_parse (call, 1);
  if (operands != NULL && hy_hdfg_is_path (operands[0]))
    {
      g_autoptr (HyHdfg) graph = hy_cli_load_graph (operands[0]);
      return graph != NULL ? HY_EXIT_DONE : HY_EXIT_WRONG;
    }

  g_autoptr (HyDocument) document = operands != NULL ? hy_source_load (operands[0], config) : NULL;
  g_autoptr (HyFlat) flat =
      document != NULL ? hy_source_elaborate (document, NULL, operands[0]) : NULL;

  return flat != NULL ? HY_EXIT_DONE : HY_EXIT_WRONG;
}
