/* What the kernel needs of its host, and what all its parts share. */

enum
{
  NONE = -1,
  EVERYWHERE = -2,   /* As a place: the active leaf of each component. */
  MOST_STEPS = 10000 /* Of one component in one instant. */
};

/* The moment to which a comparison refers. */
enum
{
  AT_INSTANT,
  JUST_AFTER,
  FLOWING
};

/* Control is at a place: a leaf state, or a junction or point in the middle of a step. Of two
 * arrows that compete, the one with the lower number wins. */
static void apply_equations (Model *m);
static int choose (Model *m, int place); /* The first arrow whose guard holds, or NONE. */
static int follow (Model *m, int arrow); /* Runs its actions and gives the place reached. */
#if USES(latch_initial_values)
static void latch_initial_values (Model *m); /* For events on what the initial arrows may assign. */
#endif
#if USES(zeno)
static int choose_at_zeno_point (Model *m, int leaf);
#endif

/* Components are numbered upstream first. Those of one group are downstream of each other. */
static int first_arrow_of (const Model *m, int component);
static int leaf_of (const Model *m, int component);
static int group_of (const Model *m, int component);

/* The variables that are numbers; the first N_CONTINUOUS have derivatives. */
static double *number_at (Model *m, int index);
static const char *number_name (const Model *m, int index);
static const char *place_name (const Model *m, int place);
static const char *arrow_name (const Model *m, int arrow);
#if USES(host)

static double next_input_time (const Model *m);
static void begin_instant (Model *m);
static void end_instant (Model *m);
static void report_progress (Model *m);
static void report_step (Model *m, int component, int from, int arrow);
static void retract_steps (Model *m, int count);
#endif

static bool
fail (Model *m, ModelStatus status, const char *culprit)
{
  if (m->status == MODEL_OK)
    {
      m->status = status;
      m->culprit = culprit;
    }
  return false;
}

/* Every loop whose length depends on the run asks for each round here. */
static bool
may_work (Model *m)
{
  return m->status == MODEL_OK
         && (++m->solver.work <= m->work_limit || fail (m, MODEL_OVERWORKED, ""));
}

/* Times that differ by less than this are one instant. */
static double
blur (const Model *m)
{
  return 1e-13 * m->solver.elapsed;
}

static void
look_ahead (Model *m, double ahead)
{
  m->solver.ahead = ahead;
  m->time = m->solver.start + (m->solver.elapsed + ahead);
}

static void
add_compensated (double *sum, double *rounding, double amount)
{
  double corrected = amount + *rounding, next = *sum + corrected;

  *rounding = corrected - (next - *sum);
  *sum = next;
}

static double
sign (double x)
{
  return isnan (x) ? x : (x > 0) - (x < 0);
}

/* Evaluates the equations and the guards at a place, which brings their surfaces up to date. */
static void
evaluate (Model *m, int place)
{
  apply_equations (m);
  m->solver.in_guard = true;
  if (place == EVERYWHERE)
    for (int i = 0; i < N_COMPONENTS; i++)
      choose (m, leaf_of (m, i));
  else if (place != NONE)
    choose (m, place);
  m->solver.in_guard = false;
}
