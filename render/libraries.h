/* The command line is linked without Cairo and Pango, whose loading would be a third of its start.
 * Their functions are bound at their first call, so a file can call them but not point to them. */
#pragma once

/* Comes before the first such call: for a typesetter, and for a picture. */
void hy_render_load_libraries (void);
