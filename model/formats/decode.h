/* Text files in the encodings that editors and spreadsheets save. */
#pragma once

#include "model/problems.h"

/* UTF-8 with \n line ends, from UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or else
 * from Latin-1 as Windows extends it. NULL, with an error, if the bytes are no text. */
char *hy_decode_text (GBytes *bytes, HyProblems *problems);

/* Whether that would be Latin-1, which is only a guess. */
gboolean hy_decode_is_guess (GBytes *bytes);
