/* Each parser as a function of bytes, for the fuzzer and for the test of what it has found. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *name;
  void (*run) (GBytes *bytes);
} FuzzTarget;

/* The last has no name. */
extern const FuzzTarget fuzz_targets[];
