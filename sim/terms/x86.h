/* Just enough of an assembler for x86-64: scalar SSE2 in a function of three pointers. */
#pragma once

#include <glib.h>

typedef enum
{
  HY_X86_LOAD = 0xF210,
  HY_X86_STORE = 0xF211,
  HY_X86_ADD = 0xF258,
  HY_X86_MULTIPLY = 0xF259,
  HY_X86_SUBTRACT = 0xF25C,
  HY_X86_DIVIDE = 0xF25E,
  HY_X86_DIFFERS = 0xF2C2, /* Gives a mask. */

  /* These take no operand in memory. */
  HY_X86_MOVE = 0x6628,
  HY_X86_AND = 0x6654,
  HY_X86_AND_NOT = 0x6655,
  HY_X86_OR = 0x6656,
  HY_X86_XOR = 0x6657,
} HyX86Op;

#define HY_X86_N_REGISTERS 16
#define HY_X86_REGISTER (-1)

/* A register, or an element of the function's first, second or third array. */
typedef struct
{
  int array;
  guint index;
} HyX86Operand;

typedef void (*HyX86Function) (void);

void hy_x86_begin (GByteArray *code);
void hy_x86_end (GByteArray *code);
void hy_x86_apply (GByteArray *code, HyX86Op op, guint target, HyX86Operand operand);
void hy_x86_load_number (GByteArray *code, guint target, double number);

/* Passes `first` and the first registers. The result is in register 0, and all others are lost. */
void hy_x86_call (GByteArray *code, HyX86Function function, guint32 first);
