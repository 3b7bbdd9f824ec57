#include "sim/terms/native.h"

#include <math.h>
#include <string.h>
#include <sys/mman.h>

#include "sim/terms/map.h"
#include "sim/terms/x86.h"

#if defined(__x86_64__) && !defined(_WIN32)
#define CAN_RUN_CODE TRUE
#else
#define CAN_RUN_CODE FALSE
#endif

/* The last two of the processor's registers are for use within one instruction. */
#define N_HOLDERS (HY_X86_N_REGISTERS - 2)
#define SPARE N_HOLDERS
#define MASK (N_HOLDERS + 1)
/* An instruction that writes the term `a` to the result number `to`. */
#define OP_RESULT HY_OP_CONSTANT

enum
{
  VALUES,
  ARGUMENTS,
  RESULTS,
};

typedef HY_LIST (HyInstruction) Program;

typedef struct
{
  GByteArray *code;
  HyTermMap arguments, last_uses; /* Both count from 1. */
  HyTermId held[N_HOLDERS];       /* Terms that are nowhere else. */
  guint position;
} Compiler;

static HyX86Operand
in_register (guint index)
{
  return (HyX86Operand){ HY_X86_REGISTER, index };
}

static HyX86Operand
locate (const Compiler *self, HyTermId term)
{
  for (guint i = 0; i < N_HOLDERS && term != HY_NO_TERM; i++)
    if (self->held[i] == term)
      return in_register (i);

  guint argument = term != HY_NO_TERM ? hy_term_map_get (&self->arguments, term) : 0;
  return argument > 0 ? (HyX86Operand){ ARGUMENTS, argument - 1 } : (HyX86Operand){ VALUES, term };
}

static guint
last_use (const Compiler *self, HyTermId term)
{
  return term != HY_NO_TERM ? hy_term_map_get (&self->last_uses, term) : 0;
}

static void
load (Compiler *self, guint target, HyTermId term)
{
  HyX86Operand source = locate (self, term);

  if (source.array != HY_X86_REGISTER)
    hy_x86_apply (self->code, HY_X86_LOAD, target, source);
  else if (source.index != target)
    hy_x86_apply (self->code, HY_X86_MOVE, target, source);
}

static void
spill (Compiler *self, guint holder)
{
  if (last_use (self, self->held[holder]) >= self->position)
    hy_x86_apply (self->code, HY_X86_STORE, holder, (HyX86Operand){ VALUES, self->held[holder] });
  self->held[holder] = HY_NO_TERM;
}

static gboolean
can_overwrite (const Compiler *self, HyTermId term)
{
  return last_use (self, term) == self->position && locate (self, term).array == HY_X86_REGISTER;
}

/* Gives a register with the term's value that may be overwritten. */
static guint
take (Compiler *self, HyTermId term)
{
  guint chosen = 0;

  if (can_overwrite (self, term))
    return locate (self, term).index;

  while (chosen < N_HOLDERS && last_use (self, self->held[chosen]) >= self->position)
    chosen++;
  if (chosen == N_HOLDERS)
    for (guint i = chosen = 0; i < N_HOLDERS; i++)
      if (last_use (self, self->held[i]) > last_use (self, self->held[chosen]))
        chosen = i;
  spill (self, chosen);
  load (self, chosen, term);
  return chosen;
}

static guint
compile_arithmetic (Compiler *self, const HyInstruction *at)
{
  static const HyX86Op ops[] = { HY_X86_ADD, HY_X86_SUBTRACT, HY_X86_MULTIPLY, HY_X86_DIVIDE };
  gboolean swapped =
      (at->op == HY_OP_ADD || at->op == HY_OP_MULTIPLY) && can_overwrite (self, at->b);
  guint target = take (self, swapped ? at->b : at->a);

  hy_x86_apply (self->code, ops[at->op - HY_OP_ADD], target,
                locate (self, swapped ? at->a : at->b));
  return target;
}

static guint
compile_choice (Compiler *self, const HyInstruction *at)
{
  hy_x86_apply (self->code, HY_X86_XOR, MASK, in_register (MASK));
  hy_x86_apply (self->code, HY_X86_DIFFERS, MASK, locate (self, at->a));
  load (self, SPARE, at->c);

  guint target = take (self, at->b);
  hy_x86_apply (self->code, HY_X86_AND, target, in_register (MASK));
  hy_x86_apply (self->code, HY_X86_AND_NOT, MASK, in_register (SPARE));
  hy_x86_apply (self->code, HY_X86_OR, target, in_register (MASK));
  return target;
}

static guint
compile_call (Compiler *self, const HyInstruction *at)
{
  HyX86Function function = at->op == HY_OP_SIN   ? (HyX86Function) sin
                           : at->op == HY_OP_COS ? (HyX86Function) cos
                           : at->op == HY_OP_EXP ? (HyX86Function) exp
                                                 : (HyX86Function) hy_op_apply_extended;

  for (guint i = 0; i < N_HOLDERS; i++)
    spill (self, i);
  load (self, 0, at->a);
  load (self, 1, at->b);
  hy_x86_call (self->code, function, at->op);
  return 0;
}

/* Gives the register that has its value. */
static guint
compile_operation (Compiler *self, const HyInstruction *at)
{
  if (at->op >= HY_OP_ADD && at->op <= HY_OP_DIVIDE)
    return compile_arithmetic (self, at);
  if (at->op == HY_OP_IF)
    return compile_choice (self, at);
  if (at->op != HY_OP_NEGATE && at->op != HY_OP_LATCH && at->op != HY_OP_POLE)
    return compile_call (self, at);

  guint target = take (self, at->a);
  if (at->op == HY_OP_NEGATE)
    {
      hy_x86_load_number (self->code, MASK, -0.0);
      hy_x86_apply (self->code, HY_X86_XOR, target, in_register (MASK));
    }
  return target;
}

static void
compile_result (Compiler *self, const HyInstruction *at)
{
  HyX86Operand source = locate (self, at->a);

  if (source.array != HY_X86_REGISTER)
    load (self, (source = in_register (SPARE)).index, at->a);
  hy_x86_apply (self->code, HY_X86_STORE, source.index, (HyX86Operand){ RESULTS, at->to });
}

/* Each result is written as early as it can be, which frees its register. */
static Program
weave_results (const HyTape *tape, const HyTermList *results)
{
  Program program = { NULL };
  HyTermMap ready_after = { NULL };
  guint done = 0;

  for (guint i = 0; i < tape->n_code; i++)
    hy_term_map_set (&ready_after, tape->code[i].to, i + 1);
  for (guint i = 0; i < results->count; i++)
    {
      for (; done < hy_term_map_get (&ready_after, results->items[i]); done++)
        HY_PUSH (program, tape->code[done]);
      HY_PUSH (program, ((HyInstruction){ OP_RESULT, i, results->items[i] }));
    }
  hy_term_map_clear (&ready_after);
  return program;
}

static void
compile_program (Compiler *self, const Program *program)
{
  for (guint i = 0; i < program->count; i++)
    {
      const HyTermId used[] = { program->items[i].a, program->items[i].b, program->items[i].c };

      for (gsize k = 0; k < G_N_ELEMENTS (used) && used[k] != HY_NO_TERM; k++)
        hy_term_map_set (&self->last_uses, used[k], i + 1);
    }

  hy_x86_begin (self->code);
  for (self->position = 1; self->position <= program->count; self->position++)
    {
      const HyInstruction *at = &program->items[self->position - 1];

      if (at->op == OP_RESULT)
        compile_result (self, at);
      else
        self->held[compile_operation (self, at)] = at->to;
    }
  hy_x86_end (self->code);
}

/* The memory is never writable and executable at once. */
static HyNative
install (const GByteArray *code)
{
  void *memory = mmap (NULL, code->len, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

  if (memory == MAP_FAILED)
    return (HyNative){ NULL };

  HyNative native = { memory, code->len };
  memcpy (memory, code->data, code->len);
  if (mprotect (memory, code->len, PROT_READ | PROT_EXEC) != 0)
    hy_native_clear (&native);
  return native;
}

HyNative
hy_native_compile (const HyTape *tape, const HyTermList *arguments, const HyTermList *results)
{
  if (!CAN_RUN_CODE)
    return (HyNative){ NULL };

  g_autoptr (GByteArray) code = g_byte_array_new ();
  Compiler compiler = { code };
  Program program = weave_results (tape, results);

  for (guint i = 0; i < arguments->count; i++)
    hy_term_map_set (&compiler.arguments, arguments->items[i], i + 1);
  compile_program (&compiler, &program);
  g_free (program.items);
  hy_term_map_clear (&compiler.arguments);
  hy_term_map_clear (&compiler.last_uses);
  return install (code);
}

void
hy_native_clear (HyNative *self)
{
  if (self->run != NULL)
    munmap (self->run, self->size);
  *self = (HyNative){ NULL };
}
