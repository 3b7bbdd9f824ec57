/* Documents for tests. Each function fails the test if the text cannot be read. */
#pragma once

#include "model/document.h"

/* From what stands between <hycharts> and </hycharts>. */
HyDocument *test_read_model (const char *content);

/* From a path relative to tests/. */
HyDocument *test_load_model (const char *path);

/* The paths, relative to tests/ and sorted, of the files in a folder that end so. */
GStrv test_list_files (const char *folder, const char *suffix);

char *test_dup_saved (const HyDocument *document);

/* The node at a path of names from the root, such as "Control/outBend/inTol". */
HyNode *test_find (const HyDocument *document, const char *path);
