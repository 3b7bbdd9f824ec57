#include <glib/gi18n.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>

#include "app/cli/commands.h"
#include "app/startup.h"
#include "config.h"
#include "model/suggest.h"

typedef struct
{
  const char *name, *operands, *summary;
  HyExit (*run) (HyCall *call);
} Command;

static const Command commands[] = {
  { "check", N_ ("FILE"), N_ ("List the errors and warnings of a model"), hy_command_check },
  { "simulate", N_ ("FILE"), N_ ("Run a model, and write its signals as CSV or as a plot"),
    hy_command_simulate },
  { "export", N_ ("FILE -o OUT"), N_ ("Write a model as a picture or in another format"),
    hy_command_export },
  { "verify", N_ ("FILE"), N_ ("Judge a model's requirements on one run"), hy_command_verify },
  { "sweep", N_ ("FILE"), N_ ("Run a model for many params and seeds"), hy_command_sweep },
  { "merge", N_ ("FOLDER"), N_ ("Join the shards of a sweep"), hy_command_merge },
  { "refines", N_ ("FILE CHART SPEC"), N_ ("Decide whether a chart refines a specification"),
    hy_command_refines },
};

static void
print_usage (FILE *stream)
{
  fprintf (stream, "%s\n\n%s\n", _ ("Usage: hycharts-cli COMMAND FILE [OPTION…]"), _ ("Commands:"));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    fprintf (stream, "  %-10s %s\n", commands[i].name, _ (commands[i].summary));
  fprintf (stream, "\n%s\n",
           _ ("“hycharts-cli COMMAND --help” lists a command's options, and\n"
              "“hycharts-cli --version” names this release."));
}

static HyExit
run_command (const Command *command, char **arguments)
{
  g_autofree char *name = g_strconcat ("hycharts-cli ", command->name, NULL);
  g_autoptr (GOptionContext) options = g_option_context_new (_ (command->operands));
  HyCall call = { options, g_strdupv (arguments) };

  g_set_prgname (name);
  g_option_context_set_summary (options, _ (command->summary));
  HyExit status = command->run (&call);
  g_strfreev (call.arguments);
  return status;
}

static HyExit
dispatch (char **arguments)
{
  HySuggestion suggestion = { arguments[0] };

  if (arguments[0] == NULL)
    {
      print_usage (stderr);
      return HY_EXIT_WRONG;
    }
  if (g_str_equal (arguments[0], "help") && arguments[1] != NULL
      && !g_str_equal (arguments[1], "help"))
    return dispatch ((char *[]){ arguments[1], (char *) "--help", NULL });
  if (g_strv_contains ((const char *[]){ "--help", "-h", "help", NULL }, arguments[0]))
    {
      print_usage (stdout);
      return HY_EXIT_DONE;
    }
  if (g_str_equal (arguments[0], "--version"))
    {
      puts ("hycharts-cli " HY_VERSION);
      return HY_EXIT_DONE;
    }

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (commands[i].name, arguments[0]))
      return run_command (&commands[i], arguments);
    else
      hy_suggestion_offer (&suggestion, commands[i].name);

  g_autofree char *message = hy_suggestion_dup_message (
      &suggestion, _ ("There is no command “%s”; “hycharts-cli --help” lists them"), arguments[0]);
  return hy_cli_fail ("%s", message);
}

/* A large model would spend half of its time on first touches of small pages. So the heap is grown
 * once, untouched, and marked. Gives a block that fills it up to its first large page. */
static char *
ask_for_large_pages (void)
{
#if defined(M_TOP_PAD) && defined(MADV_HUGEPAGE)
  const int page = 2 << 20, size = 96 * page, usual_pad = 128 << 10;

  if (!mallopt (M_MMAP_THRESHOLD, 16 * page) || !mallopt (M_TRIM_THRESHOLD, 2 * size))
    return NULL;

  mallopt (M_TOP_PAD, size);
  char *heap = g_try_malloc (page);
  gsize gap = -(guintptr) heap % page;
  mallopt (M_TOP_PAD, usual_pad);

  if (heap != NULL && madvise (heap + gap, size, MADV_HUGEPAGE) == 0)
    return g_realloc (heap, gap);
  g_free (heap);
#endif
  return NULL;
}

int
main (int argc, char **argv)
{
  /* A closed pipe is then a write error like any other. */
  signal (SIGPIPE, SIG_IGN);
  G_GNUC_UNUSED g_autofree char *filler = ask_for_large_pages ();
  hy_startup ();

  return hy_cli_flush (dispatch (argv + (argc > 0)));
}
