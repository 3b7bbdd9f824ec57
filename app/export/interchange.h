/* The encoders of the formats that other tools read. */
#pragma once

#include "app/export/export.h"

/* Also writes the .cfg. */
GBytes *hy_encode_spaceex (const HyExport *export, HyProblems *problems);
GBytes *hy_encode_cif (const HyExport *export, HyProblems *problems);
GBytes *hy_encode_domains (const HyExport *export, HyProblems *problems);
