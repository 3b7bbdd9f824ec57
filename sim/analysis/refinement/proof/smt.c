#include "sim/analysis/refinement/proof/smt.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

#include "model/number.h"

/* No one question may take more than this share of the time, so that others get their turn. */
#define LARGEST_SHARE 0.3
#define TICK_MS 50

struct HySmt
{
  const HyLogic *logic;
  GCancellable *cancellable;
  double seconds, left;
  GHashTable *doubts; /* By claim. */
};

typedef struct
{
  GSubprocess *process;
  GCancellable *cancellable, *reading;
  gint64 deadline;
  gboolean ended;
  GBytes *output;
} Question;

HySmt *
hy_smt_new (const HyLogic *logic, double seconds, GCancellable *cancellable)
{
  HySmt *self = g_new (HySmt, 1);

  *self = (HySmt){ logic, cancellable, seconds, seconds,
                   g_hash_table_new_full (NULL, NULL, NULL, g_free) };
  return self;
}

void
hy_smt_free (HySmt *self)
{
  g_hash_table_unref (self->doubts);
  g_free (self);
}

static void
on_answer (GObject *process, GAsyncResult *result, gpointer data)
{
  Question *question = data;

  g_subprocess_communicate_finish (question->process, result, &question->output, NULL, NULL);
  question->ended = TRUE;
}

static gboolean
on_tick (gpointer data)
{
  Question *question = data;

  if (g_get_monotonic_time () > question->deadline
      || g_cancellable_is_cancelled (question->cancellable))
    {
      g_subprocess_force_exit (question->process);
      g_cancellable_cancel (question->reading);
    }
  return G_SOURCE_CONTINUE;
}

/* NULL if the time ran out. */
static GBytes *
wait_for_answer (GSubprocess *process, double seconds, GCancellable *cancellable)
{
  g_autoptr (GMainContext) context = g_main_context_new ();
  g_autoptr (GSource) timer = g_timeout_source_new (TICK_MS);
  g_autoptr (GCancellable) reading = g_cancellable_new ();
  Question question = { process, cancellable, reading,
                        g_get_monotonic_time () + (gint64) (seconds * G_USEC_PER_SEC) };

  g_source_set_callback (timer, on_tick, &question, NULL);
  g_source_attach (timer, context);
  g_main_context_push_thread_default (context);
  g_subprocess_communicate_async (process, NULL, reading, on_answer, &question);
  while (!question.ended)
    g_main_context_iteration (context, TRUE);
  g_source_destroy (timer);
  g_subprocess_wait (process, NULL, NULL);
  while (g_main_context_iteration (context, FALSE))
    ;
  g_main_context_pop_thread_default (context);
  return question.output;
}

/* The script goes by file, since writing to a pipe kills us if the program has ended. */
static GBytes *
run_z3 (HySmt *self, const char *script, GError **error)
{
  double seconds = MIN (self->left, self->seconds * LARGEST_SHARE);
  g_autofree char *limit = g_strdup_printf ("-T:%.0f", ceil (seconds) + 1);
  g_autofree char *path = NULL;
  g_autoptr (GSubprocess) process = NULL;
  gint64 started = g_get_monotonic_time ();
  int descriptor = g_file_open_tmp ("hycharts-XXXXXX.smt2", &path, error);

  if (descriptor < 0)
    return NULL;

  if (g_close (descriptor, error)
      && g_file_set_contents_full (path, script, -1, G_FILE_SET_CONTENTS_NONE, 0600, error))
    process = g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE,
                                error, "z3", "-smt2", limit, path, NULL);

  GBytes *output = process != NULL ? wait_for_answer (process, seconds, self->cancellable) : NULL;
  g_unlink (path);
  self->left -= (double) (g_get_monotonic_time () - started) / G_USEC_PER_SEC;
  return output;
}

/* From "2.5", "(- 0.3333?)" or "true". */
static void
append_example (GString *text, const char *name, const char *value)
{
  gboolean negative = g_str_has_prefix (value, "(- ");
  double number = g_ascii_strtod (value + (negative ? strlen ("(- ") : 0), NULL);

  g_string_append_printf (text, "%s%s = %s", text->len > 0 ? ", " : "", name,
                          g_str_equal (value, "true") || g_str_equal (value, "false")
                              ? value
                              : hy_number_format_rounded (negative ? -number : number, 7).text);
}

static char *
read_doubt (const HySmt *self, GBytes *output, const GArray *shown)
{
  gsize size;
  const char *data = g_bytes_get_data (output, &size);
  g_autofree char *text = g_utf8_make_valid (size > 0 ? data : "\n", MAX (size, 1));
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  g_autoptr (GString) example = g_string_new (NULL);

  if (g_str_equal (lines[0], "unsat"))
    return NULL;
  if (!g_str_equal (lines[0], "sat"))
    return g_strdup_printf (_ ("z3 did not decide it, but answered “%.100s”"), lines[0]);

  for (guint i = 0; i < shown->len && lines[i + 1] != NULL; i++)
    append_example (example, self->logic->flat->variables[g_array_index (shown, guint, i)].path,
                    lines[i + 1]);
  if (example->len == 0)
    return g_strdup (_ ("z3 finds that it need not hold"));
  return g_strdup_printf (_ ("z3 finds that it need not hold where %s"), example->str);
}

static char *
ask (HySmt *self, HyTermId claim)
{
  g_autofree char *program = g_find_program_in_path ("z3");
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) output = NULL;
  g_autoptr (GArray) shown = g_array_new (FALSE, FALSE, sizeof (guint));

  if (program == NULL)
    return g_strdup (_ ("the program z3, which proves implications, is not installed"));
  if (self->left > 0 && !g_cancellable_is_cancelled (self->cancellable))
    {
      g_autofree char *script = hy_smt_write_script (self->logic, claim, shown);
      output = run_z3 (self, script, &error);
    }

  if (error != NULL)
    return g_strdup_printf (_ ("z3 could not be run: %s"), error->message);
  if (output == NULL)
    return g_strdup (_ ("z3 did not answer within the time limit"));
  return read_doubt (self, output, shown);
}

const char *
hy_smt_find_doubt (HySmt *self, HyTermId claim)
{
  gpointer doubt = NULL;

  if (!g_hash_table_lookup_extended (self->doubts, GUINT_TO_POINTER (claim), NULL, &doubt))
    {
      doubt = ask (self, claim);
      g_hash_table_insert (self->doubts, GUINT_TO_POINTER (claim), doubt);
    }
  return doubt;
}
