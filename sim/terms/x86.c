#include "sim/terms/x86.h"

#define EMIT(code, ...)                                                                            \
  g_byte_array_append (code, (const guint8[]){ __VA_ARGS__ }, sizeof (guint8[]){ __VA_ARGS__ })
#define EMIT_VALUE(code, value)                                                                    \
  g_byte_array_append (code, (const guint8 *) &(value), sizeof (value))

/* The arrays live in rbx, rbp and r14, which calls leave alone. */
static const guint bases[] = { 3, 5, 14 };

void
hy_x86_begin (GByteArray *code)
{
  EMIT (code, 0xF3, 0x0F, 0x1E, 0xFA); /* endbr64 */
  EMIT (code, 0x53, 0x55, 0x41, 0x56); /* push rbx, rbp, r14 */
  EMIT (code, 0x48, 0x89, 0xFB);       /* mov rbx, rdi */
  EMIT (code, 0x48, 0x89, 0xF5);       /* mov rbp, rsi */
  EMIT (code, 0x49, 0x89, 0xD6);       /* mov r14, rdx */
}

void
hy_x86_end (GByteArray *code)
{
  EMIT (code, 0x41, 0x5E, 0x5D, 0x5B, 0xC3); /* pop r14, rbp, rbx; ret */
}

void
hy_x86_apply (GByteArray *code, HyX86Op op, guint target, HyX86Operand operand)
{
  gboolean in_memory = operand.array != HY_X86_REGISTER;
  guint other = in_memory ? bases[operand.array] : operand.index;
  guint32 offset = operand.index * sizeof (double);

  EMIT (code, op >> 8);
  if (target >= 8 || other >= 8)
    EMIT (code, 0x40 | (target >> 3 << 2) | (other >> 3));
  EMIT (code, 0x0F, op & 0xFF, (in_memory ? 0x80 : 0xC0) | ((target & 7) << 3) | (other & 7));
  if (in_memory)
    EMIT_VALUE (code, offset);
  if (op == HY_X86_DIFFERS)
    EMIT (code, 4);
}

void
hy_x86_load_number (GByteArray *code, guint target, double number)
{
  EMIT (code, 0x48, 0xB8); /* mov rax, number */
  EMIT_VALUE (code, number);
  EMIT (code, 0x66, 0x48 | (target >> 3 << 2), 0x0F, 0x6E, 0xC0 | ((target & 7) << 3)); /* movq */
}

void
hy_x86_call (GByteArray *code, HyX86Function function, guint32 first)
{
  EMIT (code, 0xBF); /* mov edi, first */
  EMIT_VALUE (code, first);
  EMIT (code, 0x48, 0xB8); /* mov rax, function */
  EMIT_VALUE (code, function);
  EMIT (code, 0xFF, 0xD0); /* call rax */
}
