#include <string.h>

#include "model/formats/csv.h"
#include "model/number.h"

/* The samples of the column `größe` as "time:value time:value", or else the problems. */
static char *
dup_outcome (const char *data, gsize size, HyType type)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyCsv) csv = hy_csv_read (bytes, problems);
  int column = csv != NULL ? hy_csv_find_column (csv, "größe", problems) : -1;
  g_autoptr (GArray) samples =
      column >= 0 ? hy_csv_dup_samples (csv, column, type, problems) : NULL;

  if (samples == NULL)
    return hy_problems_to_string (problems, "f");

  GString *text = g_string_new (NULL);
  for (guint i = 0; i < samples->len; i++)
    {
      HyCsvSample sample = g_array_index (samples, HyCsvSample, i);
      g_string_append_printf (text, "%s%s:%s", i > 0 ? " " : "",
                              hy_number_format (sample.time).text,
                              hy_number_format (sample.value).text);
    }
  return g_string_free (text, FALSE);
}

#define CLEAN "time,größe\n0,-1.5\n0.5,1234\n"
#define SAMPLES "0:-1.5 0.5:1234"

static void
test_dialects (void)
{
  const char *files[] = {
    CLEAN,
    ("\xEF\xBB\xBF" CLEAN),
    "time,größe\r\n0,-1.5\r\n0.5,1234",
    "time,größe\r0,-1.5\r0.5,1234\r",
    "Zeit;Größe\n0;-1,5\n0,5;1234\n",
    "sep=;\nt;größe\n0;-1,5\n0,5;1.234\n",
    "t\tGRÖSSE\n0\t-1,5\n0,5\t1 234\n",
    "t   größe\n 0  −1.5\n 0.5  1234\n",
    "\"time\",\"größe\"\n\"0\",\"-1,5\"\n\"0,5\",\"1234\"\n",
    "time,größe\n0,-1.5\n0.5,\"1,234\"\n",
    "Test rig 4, Monday; cold\nRate,100\n\n,,\ntime, größe ,\n\n0, -1.5,\n,,\n0.5 , 1234\n\n",
    "# logger\ntime (s),größe [m]\n0,-1.5\n# pause\n0.5,1.234e3\n",
    "# time größe\n0 -1.5\n# pause\n0.5 1234\n",
    "#time,größe\n0,-1.5\n#0.2,7\n0.5,1234\n",
    "time,größe\ns,m\n0,-1.5\n0.5,1234\n",
    ",time,note,größe\n0,0,\"a \"\"b\"\",\nc\",-1.5\n1,0.25,x,\n2,0.5,,1234\n",
    "time,Größe,größe\n0,7,-1.5\n0.5,7,1234\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autofree char *outcome = dup_outcome (files[i], strlen (files[i]), HY_TYPE_REAL);
      g_test_message ("file %zu", i);
      g_assert_cmpstr (outcome, ==, SAMPLES);
    }
}

static void
test_encodings (void)
{
  const char *encodings[] = { "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "ISO-8859-1" };

  for (gsize i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      gsize size;
      g_autofree char *data = g_convert (CLEAN, -1, encodings[i], "UTF-8", NULL, &size, NULL);
      g_autofree char *outcome = dup_outcome (data, size, HY_TYPE_REAL);

      g_assert_cmpstr (outcome, ==, SAMPLES);
    }
}

static void
test_refusals (void)
{
  const struct
  {
    const char *file, *outcome;
    HyType type;
  } cases[] = {
    { "", "f:1: error: No table" },
    { "0,1\n1,2\n", "f:1: error: No table" },
    { "time,größe\n", "f:1: error: The table has no rows" },
    { "time,größe\n0,1\n0,5,2\n", "f:3: error: The row that starts “0” has more cells" },
    { "time;größe\n0;1,234\n", "f:2: error: “1,234” may have" },
    { "time;größe\n0;1.234\n", "f:2: error: “1.234” may have" },
    { "time,größe\n0,1.234\n", "0:1.234" },
    { "time,größe\n0:00,1\n1,2\n", "f:2: error: “0:00” is not a number" },
    { "time,größe\n1,1\n0,2\n", "f:3: error: The time 0 is before" },
    { "time,größe\n0,1\n1,nan\n", "f:3: error: “nan” is not a number" },
    { "time,größe\n0,1\n1,\"2\n", "f:3: error: The quote is not closed" },
    { "time,größe\n0,1\ntotal,1\n", "f:3: error: “total”" },
    { "time,größe\n0,1\n#REF!,2\n2,3\n", "f:3: error: “#REF!” is not a number" },
    { "time,Größe,GRÖßE\n0,1,2\n", "f:1: error: Several columns" },
    { "time,größe\n0,0.5\n", "f:2: error: “0.5” is not an int", HY_TYPE_INT },
    { "time,größe\n0,2\n", "f:2: error: “2” is not a bool", HY_TYPE_BOOL },
    { "time,größe\n0,TRUE\n0,falsch\n", "0:1 0:0", HY_TYPE_BOOL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *outcome = dup_outcome (cases[i].file, strlen (cases[i].file), cases[i].type);

      if (!g_str_has_prefix (outcome, cases[i].outcome))
        g_error ("%s gave %s", cases[i].file, outcome);
    }
}

static void
test_text_cells (void)
{
  const char *cells[][2] = { { "a.b", "a.b" },
                             { "a,\"b\"", "\"a,\"\"b\"\"\"" },
                             { "=1+1", "'=1+1" },
                             { "a;=1", "\"a;=1\"" },
                             { "@SUM(1)", "'@SUM(1)" },
                             { "@state", "@state" },
                             { "", "" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cells); i++)
    {
      g_autoptr (GString) row = g_string_new (NULL);

      hy_csv_append_text (row, cells[i][0]);
      g_assert_cmpstr (row->str, ==, cells[i][1]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/csv/dialects", test_dialects);
  g_test_add_func ("/csv/encodings", test_encodings);
  g_test_add_func ("/csv/refusals", test_refusals);
  g_test_add_func ("/csv/text-cells", test_text_cells);
  return g_test_run ();
}
