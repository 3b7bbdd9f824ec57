/* What libxml2 would be slow on, or fill the memory with, before anything could be refused. */
#pragma once

#include "model/problems.h"

/* The text is in any encoding that extends ASCII. */
gboolean hy_xml_check_limits (const char *text, gsize size, HyProblems *problems);
