#include "render/plot/axis.h"

#include <math.h>

#include "sim/trace/value-text.h"

#define FAR 1e5
#define LARGEST 1e306
#define SMALLEST 1e-290
#define NARROWEST 1e-13 /* Of the size of the numbers. */

double
hy_axis_place (const HyAxis *self, double value)
{
  double share = (value - self->range.low) / (self->range.high - self->range.low);
  double place = self->start + share * (self->end - self->start);

  return CLAMP (place, -FAR, FAR);
}

double
hy_axis_read (const HyAxis *self, double place)
{
  return self->range.low
         + (place - self->start) / (self->end - self->start) * (self->range.high - self->range.low);
}

HyTicks
hy_axis_get_ticks (const HyAxis *self, double spacing)
{
  double room = CLAMP (fabs (self->end - self->start) / spacing, 2, 100);
  double least = (self->range.high - self->range.low) / room;
  double unit = pow (10, floor (log10 (least)));
  double step = unit * (least <= unit ? 1 : least <= 2 * unit ? 2 : least <= 5 * unit ? 5 : 10);
  double first = ceil (self->range.low / step - 1e-9),
         last = floor (self->range.high / step + 1e-9);

  return (HyTicks){ first, step, last >= first ? (guint) fmin (last - first + 1, 200) : 0 };
}

double
hy_ticks_get (const HyTicks *self, guint index)
{
  return (self->first + index) * self->step;
}

HyNumberText
hy_ticks_get_label (const HyTicks *self, guint index)
{
  return hy_real_to_fixed_text (hy_ticks_get (self, index), self->step);
}

HyInterval
hy_range_fit (HyInterval values, double margin)
{
  if (!(values.low <= values.high))
    return (HyInterval){ -1, 1 };

  double low = CLAMP (values.low, -LARGEST, LARGEST), high = CLAMP (values.high, -LARGEST, LARGEST);
  double size = fmax (fabs (low), fabs (high));
  double room = size < SMALLEST                     ? 1
                : high - low < NARROWEST * size / 2 ? size / 10
                                                    : margin * (high - low);
  return (HyInterval){ low - room, high + room };
}

HyInterval
hy_range_zoom (HyInterval range, double center, double factor)
{
  HyInterval zoomed = { center + (range.low - center) * factor,
                        center + (range.high - center) * factor };
  double size = fmax (fabs (zoomed.low), fabs (zoomed.high));

  return size < LARGEST && zoomed.high - zoomed.low > fmax (NARROWEST * size, SMALLEST) ? zoomed
                                                                                        : range;
}
