/* CPU time for one step of the C that cruise.hychart gives, beside the same written by hand. */

#define HYCHARTS_NO_MAIN
#include "cruise.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

#define N_STEPS 2000000
#define DT 0.001

typedef struct
{
  bool on;
  double sum, throttle;
} ByHand;

/* Out of line, or the compiler would merge it with the loop. */
static __attribute__ ((noinline)) void
step_by_hand (ByHand *self, double speed, bool engaged, double dt)
{
  if (!self->on && engaged && speed > 10)
    *self = (ByHand){ .on = true };
  else if (self->on && (!engaged || speed < 5))
    self->on = false;

  if (self->on)
    self->sum += (25 - speed) * dt;
  self->throttle = self->on ? 0.1 * (25 - speed) + 0.02 * self->sum : 0;
}

/* Gives the sum of the outputs, with a new speed every `hold` steps. */
static double
drive (bool generated, int hold, double *nanoseconds)
{
  ByHand by_hand = { 0 };
  Cruise cruise;
  double total = 0;
  clock_t start = clock ();

  cruise_init (&cruise);
  for (int i = 0; i < N_STEPS; i++)
    {
      int sample = i / hold;
      double speed = 20 + 0.01 * (sample % 800);
      bool engaged = i % 10000 < 9000;

      if (generated)
        {
          cruise_set_speed (&cruise, speed);
          cruise_set_engaged (&cruise, engaged);
          cruise_step (&cruise, DT);
        }
      else
        step_by_hand (&by_hand, speed, engaged, DT);
      total += generated ? cruise.var.throttle : by_hand.throttle;
    }
  *nanoseconds = 1e9 * (double) (clock () - start) / CLOCKS_PER_SEC / N_STEPS;
  return total;
}

int
main (void)
{
  printf ("%-28s %12s %12s %7s\n", "One step", "generated", "by hand", "ratio");
  for (int hold = 1; hold <= 100; hold *= 100)
    {
      double ours, theirs, expected = drive (false, hold, &theirs);

      if (!(fabs (drive (true, hold, &ours) - expected) <= 1e-9 * fabs (expected)))
        {
          fputs ("The two controllers disagree.\n", stderr);
          return 1;
        }
      printf ("%-28s %9.1f ns %9.1f ns %7.1f\n",
              hold == 1 ? "an input changes each time" : "it changes once in 100", ours, theirs,
              ours / theirs);
    }
  printf ("%-28s %10zu B %10zu B\n", "State", sizeof (Cruise), sizeof (ByHand));
  return 0;
}
