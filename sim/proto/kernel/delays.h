/* Delays, each a ring of polynomial pieces. */
#if USES(delays)

static ModelPiece *
piece_at (ModelDelay *d, int index)
{
  return &d->pieces[(d->first + index) % MODEL_DELAY_PIECES];
}

static double
read_piece (const ModelPiece *p, double time)
{
  const double *y = p->samples;
  double u = fmin (fmax (4 * (time - p->start) / (p->end - p->start), 0), 4);
  double d1 = y[1] - y[0], d2 = (y[2] - y[1]) - d1, d3 = (y[3] - y[0]) - 3 * (y[2] - y[1]);
  double d4 = (y[4] - y[1]) - 3 * (y[3] - y[2]) - d3;

  return y[0] + u * (d1 + (u - 1) / 2 * (d2 + (u - 2) / 3 * (d3 + (u - 3) / 4 * d4)));
}
#if USES(delayed)

/* The delay's output. Only an instant takes it across a jump. */
static double
delayed (Model *m, int delay)
{
  ModelDelay *d = &m->delays[delay];
  double time = m->solver.elapsed + m->solver.ahead - d->length;
  int i = 0;

  while (i + 1 < d->count && time > piece_at (d, i)->end && !piece_at (d, i + 1)->jumps)
    i++;
  return read_piece (piece_at (d, i), time);
}
#endif

static void
start_delay (Model *m, int delay, const char *name, double length, double initial, bool varies)
{
  ModelDelay *d = &m->delays[delay];

  d->name = name;
  d->length = length;
  d->varies = varies;
  d->count = 1;
  d->pieces[0] = (ModelPiece){ -length, 0, { initial, initial, initial, initial, initial }, false };
  if (!(length > 0 && isfinite (length)))
    fail (m, MODEL_BAD_TIME, name);
}

static bool
agree (const Model *m, double a, double b)
{
  return fabs (a - b) <= m->atol + m->rtol * fabs (a);
}

/* Makes one piece of the last two, if one fits both. Only pieces of like length are tried, so that
 * no stretch is refitted often. */
static bool
join_last_pieces (const Model *m, ModelDelay *d)
{
  ModelPiece *a = piece_at (d, d->count - 2), *b = piece_at (d, d->count - 1), joined = *a;

  if (b->jumps || (d->varies && a->end - a->start > 1.5 * (b->end - b->start)))
    return false;

  joined.end = b->end;
  for (int i = 1; i < 5; i++)
    {
      double time = a->start + i * (b->end - a->start) / 4;

      joined.samples[i] = read_piece (time < a->end ? a : b, time);
    }
  for (int i = 0; i < 5 && d->varies; i++)
    if (!agree (m, a->samples[i], read_piece (&joined, a->start + i * (a->end - a->start) / 4))
        || !agree (m, b->samples[i], read_piece (&joined, b->start + i * (b->end - b->start) / 4)))
      return false;
  *a = joined;
  d->count--;
  return true;
}

static void
add_piece (Model *m, ModelDelay *d, ModelPiece piece)
{
  double last = piece_at (d, d->count - 1)->samples[4];

  if (d->count == MODEL_DELAY_PIECES)
    {
      fail (m, MODEL_DELAY_FULL, d->name);
      return;
    }
  piece.jumps = d->varies ? !agree (m, piece.samples[0], last) : piece.samples[0] != last;
  *piece_at (d, d->count++) = piece;
  while (d->count > 1 && join_last_pieces (m, d))
    continue;
}

static double
sample_input (Model *m, const ModelDelay *d, double h, double ahead)
{
  if (d->varies)
    {
      interpolate (m, h, ahead);
      apply_equations (m);
    }
  return d->input;
}

/* Stores the input over the first `length` of the solver step h, in pieces short enough to fit. */
static void
record_delay (Model *m, ModelDelay *d, double h, double length)
{
  double now = m->solver.elapsed, from = 0, span = length;

  while (now + from < now + length && may_work (m))
    {
      double to = fmin (from + span, length), test = from + (to - from) / 10;
      ModelPiece piece = { now + from, now + to, { 0 }, false };

      for (int i = 0; i < 5; i++)
        piece.samples[i] = sample_input (m, d, h, from + i * (to - from) / 4);
      if (span > 1e3 * blur (m) && span > 1e-9 * length
          && !agree (m, sample_input (m, d, h, test), read_piece (&piece, now + test)))
        span /= 2;
      else
        {
          add_piece (m, d, piece);
          from = to;
          span *= 1.5;
        }
    }
}

static void
drop_old_pieces (Model *m, bool across_jumps)
{
  for (int i = 0; i < N_DELAYS; i++)
    for (ModelDelay *d = &m->delays[i]; d->count > 1; d->count--)
      {
        const ModelPiece *next = piece_at (d, 1);

        if (next->start + d->length > m->solver.elapsed + blur (m)
            || (next->jumps && !across_jumps))
          break;
        d->first = (d->first + 1) % MODEL_DELAY_PIECES;
      }
}

/* When the delay's output next jumps, if that is before `limit`. */
static double
next_jump (ModelDelay *d, double limit)
{
  for (int i = 1; i < d->count && piece_at (d, i)->start + d->length < limit; i++)
    if (piece_at (d, i)->jumps)
      return piece_at (d, i)->start + d->length;
  return limit;
}
#endif
