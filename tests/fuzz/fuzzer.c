/* libFuzzer's entry point. build-aux/fuzz builds it, and names the parser in HY_FUZZ. */
#include "tests/fuzz/targets.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  const FuzzTarget *target = fuzz_targets;

  while (target->name != NULL && g_strcmp0 (target->name, g_getenv ("HY_FUZZ")) != 0)
    target++;
  g_assert_nonnull (target->name);
  target->run (bytes);
  return 0;
}
