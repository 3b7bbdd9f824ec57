/* All the functions of the kernel, each before those that call it. types.h explains the folder. */

/* clang-format off */
#include "sim/proto/kernel/hooks.h"
#include "sim/proto/kernel/switches.h"
#include "sim/proto/kernel/events.h"
#include "sim/proto/kernel/solver.h"
#include "sim/proto/kernel/delays.h"
#include "sim/proto/kernel/crossings.h"
#include "sim/proto/kernel/pace.h"
#include "sim/proto/kernel/settle.h"
#include "sim/proto/kernel/steps.h"
#include "sim/proto/kernel/zeno.h"
#include "sim/proto/kernel/run.h"
/* clang-format on */
