/* The application: its windows, its settings and the commands that concern no one model. */
#pragma once

#include <adwaita.h>

#define HY_RESOURCE_PATH "/org/hycharts/HyCharts/"

#define HY_TYPE_APPLICATION (hy_application_get_type ())
G_DECLARE_FINAL_TYPE (HyApplication, hy_application, HY, APPLICATION, AdwApplication)

HyApplication *hy_application_new (void);
GSettings *hy_application_get_settings (HyApplication *self);
