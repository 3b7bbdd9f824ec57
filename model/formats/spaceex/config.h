/* The .cfg that says which component of a SpaceEx model runs, from where and for how long. */
#pragma once

#include "model/problems.h"

typedef struct HySpaceexConfig HySpaceexConfig;

/* The path of the .cfg that has the model's name. */
char *hy_spaceex_dup_config_path (const char *model_path);

/* Reads `config_path`, or else the .cfg beside the model that suits it best; `components` has the
 * model's ids as keys. With none to be found, the result is empty. NULL if an error was added. */
HySpaceexConfig *hy_spaceex_config_load (const char *model_path, const char *config_path,
                                         GHashTable *components, HyProblems *problems);
void hy_spaceex_config_free (HySpaceexConfig *self);

/* NULL if absent or blank. */
const char *hy_spaceex_config_get (const HySpaceexConfig *self, const char *key);

/* Adds a problem that names the file and the key's line. */
void hy_spaceex_config_report (const HySpaceexConfig *self, HySeverity severity, const char *key,
                               const char *format, ...) G_GNUC_PRINTF (4, 5);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HySpaceexConfig, hy_spaceex_config_free)
