/* The offer to bring back work after a crash. */
#pragma once

#include "app/application.h"

void hy_recovery_offer_on_first_window (HyApplication *application);
