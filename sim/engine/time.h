/* Time since the start of a run, as the sum of two doubles, so that adding steps does not drift. */
#pragma once

#include <glib.h>
#include <math.h>

/* Times that differ by less than this share of the time elapsed are one instant. */
#define HY_INSTANT_WIDTH 1e-13

typedef struct
{
  double high, low;
} HyTime;

#define HY_NEVER ((HyTime){ INFINITY, 0 })

static inline HyTime
hy_time_add (HyTime time, double length)
{
  double sum = time.high + length, part = sum - time.high;
  double low = time.low + ((time.high - (sum - part)) + (length - part));
  double high = sum + low;

  return isfinite (sum) ? (HyTime){ high, low - (high - sum) } : (HyTime){ sum, 0 };
}

static inline double
hy_time_since (HyTime later, HyTime earlier)
{
  return (later.high - earlier.high) + (later.low - earlier.low);
}

static inline HyTime
hy_time_min (HyTime a, HyTime b)
{
  return a.high < b.high || (a.high == b.high && a.low <= b.low) ? a : b;
}
