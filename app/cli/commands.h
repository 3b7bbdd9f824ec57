/* The commands of hycharts-cli. Each has a row in main.c and a file of its own. */
#pragma once

#include "app/cli/call.h"

HyExit hy_command_check (HyCall *call);
HyExit hy_command_export (HyCall *call);
HyExit hy_command_merge (HyCall *call);
HyExit hy_command_refines (HyCall *call);
HyExit hy_command_simulate (HyCall *call);
HyExit hy_command_sweep (HyCall *call);
HyExit hy_command_verify (HyCall *call);
