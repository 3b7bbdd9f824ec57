#include <string.h>

#include "model/check/check.h"
#include "model/check/typing.h"
#include "tests/support/models.h"

#define DECLARATIONS                                                                               \
  "<param name='k' value='2'/><input name='u'/><var name='x'/><var name='n' type='int'/>"          \
  "<var name='b' type='bool'/><var name='a' algebraic='true'/><label name='L'/>"
#define CHART(content) "<statechart name='M'>" DECLARATIONS content "</statechart>"
#define STATES(content) CHART ("<state name='s'/><transition to='s'/>" content)
#define ACTIVITY(text) CHART ("<activity>" text "</activity>")
#define LOOP(content) STATES ("<transition from='s' to='s'>" content "</transition>")
#define GUARD(text) LOOP ("<guard>" text "</guard>")
#define BODY(text) LOOP ("<body>" text "</body>")
#define NESTED(inner, outer)                                                                       \
  STATES ("<state name='A'><state name='i'/><entrypoint name='en'/><exitpoint name='ex'/>"         \
          "<transition from='en' to='i'/>" inner "</state>" outer)
#define WIRED(content)                                                                             \
  "<statechart name='P'><param name='k' value='1' type='int'/><output name='r' unit='m'/>"         \
  "<output name='n' type='int'/><output name='b' type='bool'/><output name='w' unit='kg'/>"        \
  "<input name='ri' default='0'/><input name='ni' type='int' default='0'/>"                        \
  "<input name='bi' type='bool' default='true'/><shared name='s'/><shared name='t' type='int'/>"   \
  "<label name='L'/></statechart><architecture name='T'><component name='p' use='P'/>"             \
  "<component name='q' use='P'/>" content "</architecture>"
#define DELAYED(init)                                                                              \
  "<component name='d' use='delay'><set param='init' value='" init "'/></component>"               \
  "<component name='e' use='delay'/><channel from='e.y' to='d.u'/><channel from='p.b' to='e.u'/>"

/* A model, and words of its only problem, or NULL if it has none. */
static const char *const cases[][2] = {
  { "", "neither a statechart" },
  { ACTIVITY ("x' = k * u + time; n = floor(x) + mod(n, 2); b = x' > 0; a^3 = x"), NULL },
  { ACTIVITY ("u = k * x'"), NULL },
  { ACTIVITY ("x' in [1, k]; n = delay(n, k, 0)"), NULL },
  { ACTIVITY ("u = 1"), "is an input" },
  { ACTIVITY ("k' = 1"), "is a param" },
  { ACTIVITY ("time = 1"), "built in" },
  { ACTIVITY ("n' = 1"), "not real" },
  { ACTIVITY ("n = n / 2"), "an int is needed" },
  { ACTIVITY ("x = b"), "a number is needed" },
  { ACTIVITY ("x = if b then 1 else true"), "a number is needed" },
  { ACTIVITY ("x = 1; x' = 1"), "two equations" },
  { ACTIVITY ("b = rises(x)"), "only in a guard" },
  { ACTIVITY ("b = zeno"), "only in a guard" },
  { ACTIVITY ("x = delay(u, u, 0)"), "only numbers and params" },
  { ACTIVITY ("x = L"), "is a label" },
  { ACTIVITY ("x = tiem"), "Did you mean “time”" },
  { ACTIVITY ("x = (1"), "should follow" },
  { CHART ("<var name='sin'/><activity>x = sin(1)</activity>"), "hides the function" },
  { CHART ("<var name='time'/><activity>time' = 1</activity>"), NULL },
  { GUARD ("b? and n? or every(k, 0) or after(x) or zeno or pre(x) != x'"), NULL },
  { GUARD ("x?"), "needs a bool or an int" },
  { GUARD ("(b?)?"), "inside an event" },
  { GUARD ("else"), "only a branch" },
  { GUARD ("b == 1"), "a bool is needed" },
  { BODY ("x, n := n, 1; b!; x := [0, 1]"), NULL },
  { BODY ("x := x'"), "derivative" },
  { BODY ("x!"), "must be a bool" },
  { BODY ("x, x := 1, 2"), "twice" },
  { BODY ("n := [0, 1]"), "an int is needed" },
  { LOOP ("<guard>b</guard><guard>b</guard>"), "only one <guard>" },
  { CHART ("<invariant>pre(x) > 0</invariant>"), "the past" },
  { CHART ("<urgent>after(1)</urgent>"), "only in a guard" },
  { CHART ("<initially>x' in [0, 1]</initially>"), "range" },
  { CHART ("<var name='y' init='x + j'/><param name='j' value='k'/>"), NULL },
  { CHART ("<var name='y' init='z'/><var name='z'/>"), "declared before" },
  { CHART ("<var name='y' init='u'/>"), "initial value" },
  { CHART ("<param name='j' value='j'/>"), "by itself" },
  { CHART ("<param name='j' value='x'/>"), "only numbers and params" },
  { CHART ("<param name='j'/>"), "“j” needs a value" },
  { CHART ("<input name='v' default='x'/>"), "in a default" },
  { CHART ("<var name='x'/>"), "already taken" },
  { CHART ("<var name='2x'/>"), "cannot be a name" },
  { CHART ("<var name='if'/>"), "word of the language" },
  { CHART ("<var name='y' type='any'/>"), "real, int, bool" },
  { CHART ("<var name='y' type='int' algebraic='true'/>"), "Only a real" },
  { STATES ("<state name='a.b'/>"), "cannot be a name" },
  { STATES ("<state name='door open'/><transition from='s' to='door open'/>"), NULL },
  { STATES ("<transition to='s'/>"), "more than one initial" },
  { STATES ("<transition from='s'/>"), "attribute “to”" },
  { STATES ("<transition from='s' to='S'/>"), "Did you mean “s”" },
  { STATES ("<transition from='s.history' to='s'/>"), "cannot start" },
  { STATES ("<transition from='s' to='s' label='x'/>"), "no label" },
  { STATES ("<exitpoint name='p'/><transition from='s' to='p'/>"), "cannot be left" },
  { STATES ("<junction name='j'/><transition from='s' to='j'/>"), "warning: No transition leads" },
  { STATES ("<junction name='j'/><transition from='j' to='s' lazy='true'/>"), "can be lazy" },
  { NESTED ("", "<transition from='s' to='A.en'/>"), NULL },
  { NESTED ("", "<transition from='s' to='A'/>"), "initial arrow" },
  { NESTED ("", "<transition from='s' to='A.history'/>"), "initial arrow" },
  { NESTED ("", "<transition from='s' to='A.ex'/>"), "outside cannot end" },
  { NESTED ("", "<transition from='A.en' to='s'/>"), "outside cannot start" },
  { NESTED ("", "<transition from='s' to='A.i'/>"), "no entry or exit point" },
  { NESTED ("<transition from='i' to='en'/>", ""), "inside cannot end" },
  { NESTED ("<transition from='i' to='ex'/>", ""), "leads on from “A.ex”" },
  { NESTED ("<state name='o'><exit>b!</exit></state>", "<transition from='A' to='s'/>"),
    "warning: Preempting A skips the exit action of o" },
  { CHART ("<definitions><activity name='d'>nowhere = 1</activity></definitions>"), NULL },
  { CHART ("<activity use='d'/>"), "No activity “d”" },
  { STATES ("<definitions><state name='D'><activity>y' = 1</activity></state></definitions>"
            "<state name='o'><var name='y'/><state name='d' use='D'/><transition to='d'/></state>"
            "<state name='d' use='D'/>"),
    "“y” is not declared" },
  { STATES ("<definitions><state name='D'><state name='d' use='D'/></state></definitions>"
            "<state name='d' use='D'/>"),
    "D cannot contain itself" },
  { STATES ("<definitions><state name='D'/></definitions>"
            "<state name='d' use='D'><var name='y'/></state>"),
    "only <set> and <note>" },
  { STATES ("<state name='d'><set param='k' value='1'/></state>"), "can set params" },
  { WIRED ("<channel from='p.n' to='q.ri q.ni'/><channel from='p.r q.n' name='c'/>"
           "<channel joins='p.s q.s' init='1'/><channel joins='p.L q.L' urgent='true'/>"),
    NULL },
  { WIRED ("<channel from='p.r' to='q.ni'/>"), "p.r is real, q.ni needs int" },
  { WIRED ("<channel from='p.n p.r' to='q.ni'/>"), "p.r is real, q.ni needs int" },
  { WIRED ("<channel from='p.r p.w'/>"), "kg" },
  { WIRED ("<channel from='p.r p.b'/>"), "bool" },
  { WIRED ("<channel from='p.ri'/>"), "cannot start" },
  { WIRED ("<channel from='p.z' to='q.ri'/>"), "p has no port" },
  { WIRED ("<channel from='z.r' to='q.ri'/>"), "no component" },
  { WIRED ("<channel to='q.ri'/>"), "comes from" },
  { WIRED ("<channel from='p.r' to='q.s'/>"), "only be joined" },
  { WIRED ("<channel joins='p.s q.L'/>"), "only be joined" },
  { WIRED ("<channel joins='p.t q.s'/>"), "p.t is int" },
  { WIRED ("<channel joins='p.s q.s' urgent='true'/>"), "can be urgent" },
  { WIRED ("<channel from='p.r' init='1'/>"), "initial value" },
  { WIRED ("<output name='o'/>"), "warning: No channel leads" },
  { WIRED ("<component name='g' use='gian'/>"), "Did you mean “gain”" },
  { WIRED ("<component name='g' use='P'><set param='k' value='0.5'/></component>"), "an int" },
  { WIRED ("<component name='g' use='P'><set param='r' value='1'/></component>"), "no param" },
  { WIRED (DELAYED ("true") "<channel from='d.y' to='q.bi'/>"), NULL },
  { WIRED (DELAYED ("true") "<channel from='d.y' to='q.ri'/>"), "d.y is bool" },
  { WIRED (DELAYED ("1")), "a bool is needed" },
  { WIRED ("") "<requirement name='r'>always[0, 2] (p.b implies q.r > time)</requirement>", NULL },
  { WIRED ("") "<requirement name='r'>eventually p.r</requirement>", "a bool is needed" },
  { WIRED ("") "<requirement name='r'>p.z</requirement>", "no signal “p.z”" },
  { CHART ("") "<requirement name='r'>always[0, x] b</requirement>", "only numbers and params" },
  { WIRED ("") "<simulation signals='p.r, q.@state'><set param='p.k' value='2'/></simulation>",
    NULL },
  { CHART ("") "<simulation><set param='x' value='2'/></simulation>", "no param" },
  { CHART ("") "<simulation><set param='k' value='k'/></simulation>", "only numbers can" },
  { CHART ("") "<simulation until='0,5'/>", "decimal point" },
  { CHART ("") "<simulation from='2' until='1'/>", "before it starts" },
  { CHART ("") "<simulation rtol='0'/>", "above 0" },
  { CHART ("") "<simulation rates='fast'/>", "mid, min, max" },
};

static HyProblems *
check (const HyDocument *document)
{
  HyProblems *problems = hy_problems_new ();

  hy_check (document, problems);
  return problems;
}

static void
test_rules (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (HyDocument) document = test_read_model (cases[i][0]);
      g_autoptr (HyProblems) problems = check (document);
      g_autofree char *text = hy_problems_to_string (problems, "m");
      const char *words = cases[i][1];

      if (hy_problems_get_count (problems) != (words != NULL)
          || (words != NULL && strstr (text, words) == NULL))
        {
          g_test_message ("%s\nexpected: %s\ngot: %s", cases[i][0], words != NULL ? words : "",
                          text);
          g_test_fail ();
        }
    }
}

static void
test_place (void)
{
  g_autoptr (HyDocument) document = test_read_model (ACTIVITY ("x' = 1 + speed; n = b"));
  g_autoptr (HyProblems) problems = check (document);
  const HyProblem *problem = hy_problems_get (problems, 0);

  g_assert_cmpuint (hy_problems_get_count (problems), ==, 2);
  g_assert_cmpstr (problem->undeclared, ==, "speed");
  g_assert_cmpint (hy_document_lookup (document, problem->node)->kind, ==, HY_KIND_ACTIVITY);
  g_assert_cmpuint (problem->start, ==, 9);
  g_assert_cmpuint (problem->end, ==, 14);
}

static void
test_use (void)
{
  g_autoptr (HyDocument) document =
      test_read_model ("<architecture name='A'/><architecture name='B'>"
                       "<component name='a' use='A'/></architecture>");
  HyNode *a = test_find (document, "A"), *b = test_find (document, "B");

  g_assert_true (hy_typing_check_use (b, a, NULL));
  g_assert_false (hy_typing_check_use (a, b, NULL));
  g_assert_false (hy_typing_check_use (a, a, NULL));
}

/* Takes each attribute away in turn, as an editor may leave it; none may upset the checker. */
static void
check_half_finished (HyDocument *document)
{
  HyNode *root = hy_document_get_root (document);

  for (HyNode *node = root; node != NULL; node = hy_node_walk_next (node, root))
    for (HyAttr attr = 0; attr < HY_N_ATTRS; attr++)
      if (hy_node_get (node, attr) != NULL)
        {
          hy_document_begin (document, "");
          hy_node_set (node, attr, NULL);
          g_autoptr (HyProblems) problems = check (document);
          g_autofree char *text = hy_problems_to_string (problems, "m");
          if (strstr (text, "(null)") != NULL)
            g_error ("%s", text);
          hy_document_rollback (document);
        }
}

static void
test_folder (gconstpointer folder)
{
  g_auto (GStrv) paths = test_list_files (folder, ".hychart");

  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autoptr (HyDocument) document = test_load_model (paths[i]);
      g_autoptr (HyProblems) problems = check (document);
      g_autofree char *text = hy_problems_to_string (problems, paths[i]);

      if (hy_problems_get_error_count (problems) > 0)
        g_error ("%s", text);
      check_half_finished (document);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/check/rules", test_rules);
  g_test_add_func ("/check/place", test_place);
  g_test_add_func ("/check/use", test_use);
  g_test_add_data_func ("/check/cases/analysis", "cases/analysis", test_folder);
  g_test_add_data_func ("/check/cases/charts", "cases/charts", test_folder);
  g_test_add_data_func ("/check/cases/events", "cases/events", test_folder);
  g_test_add_data_func ("/check/cases/interchange", "cases/interchange", test_folder);
  return g_test_run ();
}
