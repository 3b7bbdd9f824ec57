/* The main program of a generated file, which skeleton.c includes. */
#ifndef HYCHARTS_NO_MAIN

/* Part 5: a program that prints a run as CSV. */

#include <stdio.h>
#include <stdlib.h>

enum
{
  AS_NUMBER,
  AS_BOOL,
  AS_STATE,
  AS_NOTHING
};

/* BEGIN signals */
#define DEFAULT_SIGNALS "clock"
#define DEFAULT_STEP 0

static const char state_paths[][1] = { "" };

static const struct
{
  char name[6];
  int format;
  size_t offset;
} signals[] = { { "clock", AS_NUMBER, offsetof (Model, var.clock) } };

static bool
set_by_name (Model *m, const char *name, double value)
{
  return false;
}

static const char *
find_missing_input (const Model *m)
{
  return NULL;
}
/* END */

typedef struct
{
  double from, until, step;
  const char *signals;
} Options;

static bool
complain (const char *message, const char *text)
{
  fprintf (stderr, "error: %s: %s\n", message, text);
  return false;
}

static void
print_number (FILE *file, double value)
{
  char text[32];

  for (int digits = 15; digits <= 17; digits++)
    if (snprintf (text, sizeof text, "%.*g", digits, value + 0.0) > 0
        && strtod (text, NULL) == value)
      break;
  fputs (text, file);
}

/* Takes the next name off a list with commas, and gives its number or NONE. */
static int
take_signal (const char **list)
{
  const char *name = *list;
  size_t length = strcspn (name, ",");

  *list += length + (name[length] == ',');
  for (int i = 0; i < COUNT (signals); i++)
    if (strncmp (signals[i].name, name, length) == 0 && signals[i].name[length] == '\0')
      return i;
  return NONE;
}

static void
print_row (const Model *m, double time, const char *list)
{
  print_number (stdout, time);
  while (*list != '\0')
    {
      int i = take_signal (&list);
      const char *field = (const char *) m + signals[i].offset;

      putchar (',');
      if (signals[i].format == AS_NUMBER)
        print_number (stdout, *(const double *) field);
      else if (signals[i].format == AS_BOOL)
        putchar (*(const bool *) field ? '1' : '0');
      else if (signals[i].format == AS_STATE)
        fputs (state_paths[*(const int *) field], stdout);
    }
  putchar ('\n');
}

static bool
read_number (const char *text, double *value)
{
  char *end;

  *value = strcmp (text, "true") == 0;
  if (*value != 0 || strcmp (text, "false") == 0)
    return true;
  *value = strtod (text, &end);
  return (end != text && *end == '\0' && isfinite (*value)) || complain ("not a number", text);
}

static bool
apply_setting (Model *m, char *text)
{
  char *equals = strchr (text, '=');
  double value;

  if (equals == NULL)
    return complain ("write NAME=VALUE", text);
  if (!read_number (equals + 1, &value))
    return false;

  *equals = '\0';
  bool found = set_by_name (m, text, value) || complain ("no such input or free param", text);
  *equals = '=';
  return found;
}

static bool
read_option (Model *m, Options *options, const char *flag, char *text)
{
  if (text != NULL && strcmp (flag, "--from") == 0)
    return read_number (text, &options->from);
  if (text != NULL && strcmp (flag, "--until") == 0)
    return read_number (text, &options->until);
  if (text != NULL && strcmp (flag, "--step") == 0)
    return read_number (text, &options->step)
           && (options->step > 0 || complain ("the step must be above 0", text));
  if (text != NULL && strcmp (flag, "--set") == 0)
    return apply_setting (m, text);
  if (text == NULL || strcmp (flag, "--signals") != 0)
    return complain ("the flags are --from T, --until T, --step DT, --signals A,B and "
                     "--set NAME=VALUE, but found",
                     flag);

  options->signals = text;
  for (const char *list = text, *name = list; *list != '\0'; name = list)
    if (take_signal (&list) == NONE)
      return complain ("no such signal", name);
  return true;
}

/* Twice: for the params, and then for the inputs of the model that they give. */
static bool
read_options (Model *m, Options *options, char **arguments)
{
  model_init (m);
  for (int pass = 0; pass < 2; pass++)
    {
      model_init_with (m, &m->param);
      for (char **flag = arguments; *flag != NULL; flag += 2)
        if (!read_option (m, options, flag[0], flag[1]))
          return false;
    }
  if (find_missing_input (m) != NULL)
    return complain ("use --set NAME=VALUE for the input", find_missing_input (m));
  return options->until >= options->from || complain ("the run ends before it starts", "--until");
}

/* In slices, which keep the solver's steps short and each call's work small. */
static bool
run_to (Model *m, double time, double slice)
{
  while (m->time + 1.5 * slice < time && m->time + slice > m->time
         && model_run_until (m, m->time + slice) == MODEL_OK)
    continue;
  return model_run_until (m, time) == MODEL_OK;
}

/* Fifteen digits give the times as they would be typed: 0.3, where 3 * 0.1 is a little more. */
static double
time_of_row (const Options *options, double row)
{
  char text[32];

  snprintf (text, sizeof text, "%.15g", row * options->step);
  return options->from + strtod (text, NULL);
}

int
main (int argc, char **argv)
{
  Model m;
  Options options = { START_TIME, END_TIME, DEFAULT_STEP, DEFAULT_SIGNALS };

  if (argc < 1 || !read_options (&m, &options, argv + 1))
    return 2;

  double slice = options.until > options.from ? (options.until - options.from) / 1000 : 1;
  double last = options.until + 1e-13 * (options.until - options.from);

  m.time = options.from;
  m.solver.step = slice;
  if (options.step == 0)
    options.step = slice;
  printf ("time%s%s\n", *options.signals != '\0' ? "," : "", options.signals);
  for (long row = 0; time_of_row (&options, (double) row) <= last; row++)
    {
      double time = fmin (time_of_row (&options, (double) row), options.until);

      if (!run_to (&m, time, slice))
        break;
      print_row (&m, time, options.signals);
    }
  if (run_to (&m, options.until, slice))
    return fflush (stdout) == 0 ? 0 : 2;

  fputs ("error: at time ", stderr);
  print_number (stderr, m.time);
  fprintf (stderr, ", %s%s%s\n", model_explain (m.status), *m.culprit != '\0' ? ": " : "",
           m.culprit);
  return 3;
}
#endif
