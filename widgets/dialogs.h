/* File choosers and message dialogs. Later toolkits deprecate the calls behind them, so they are
 * made here alone. Each is modal and keeps `parent` alive until it has called back. */
#pragma once

#include <gtk/gtk.h>

/* Lists of these end with an empty one. */
typedef struct
{
  const char *name;
  const char *suffixes; /* Such as "xml cif". */
} HyFileType;

/* The path is NULL if the user cancelled. */
typedef void (*HyFileChosenFunc) (GtkWidget *parent, const char *path, gpointer data);

void hy_choose_file_to_open (GtkWidget *parent, const char *title, const HyFileType *types,
                             HyFileChosenFunc chosen, gpointer data);

/* `suggestion` is a path or a bare name. A name typed without an ending gets the first type's. */
void hy_choose_file_to_save (GtkWidget *parent, const char *title, const char *suggestion,
                             const HyFileType *types, HyFileChosenFunc chosen, gpointer data);

typedef enum
{
  HY_ANSWER_CANCEL,
  HY_ANSWER_DISCARD,
  HY_ANSWER_ACCEPT,
} HyAnswer;

/* Plain texts. The last three are buttons with mnemonics; a NULL one is left out. */
typedef struct
{
  const char *heading, *body;
  const char *cancel, *discard, *accept;
} HyQuestion;

typedef void (*HyAnswerFunc) (GtkWidget *parent, HyAnswer answer, gpointer data);

void hy_ask (GtkWidget *parent, const HyQuestion *question, HyAnswerFunc answered, gpointer data);
void hy_show_error (GtkWidget *parent, const char *heading, const char *body);
