#include "app/recovery.h"

#include <glib/gi18n.h>

#include "app/window/window.h"
#include "widgets/dialogs.h"

static void
take_answer (GtkWidget *parent, HyAnswer answer, gpointer data)
{
  g_autoptr (GPtrArray) drafts = data;

  while (answer != HY_ANSWER_CANCEL && drafts->len > 0)
    {
      HyDraft *draft = g_ptr_array_steal_index (drafts, 0);
      g_autoptr (GError) error = NULL;

      if (answer == HY_ANSWER_DISCARD)
        hy_draft_discard (draft);
      else if (hy_draft_recover (draft, &error))
        hy_window_show_recovered (HY_APPLICATION (g_application_get_default ()), draft);
      else
        {
          hy_show_error (parent, _ ("Cannot Recover the Model"), error->message);
          hy_draft_free (draft);
        }
    }
}

static void
offer (GtkWidget *window)
{
  g_autoptr (GPtrArray) drafts = hy_draft_claim_abandoned ();
  g_autoptr (GString) body =
      g_string_new (_ ("HyCharts ended before these models were saved. Their changes were kept:"));

  if (drafts->len == 0)
    return;

  g_string_append_c (body, '\n');
  for (guint i = 0; i < drafts->len; i++)
    {
      g_autofree char *name = hy_draft_dup_name (drafts->pdata[i]);
      g_string_append_printf (body, "\n%s", name);
    }
  hy_ask (window,
          &(HyQuestion){ _ ("Recover Unsaved Work?"), body->str, _ ("_Later"), _ ("_Discard"),
                         _ ("_Recover") },
          take_answer, g_steal_pointer (&drafts));
}

static void
notice_shown (GtkWidget *window)
{
  g_signal_handlers_disconnect_by_func (window, notice_shown, NULL);
  offer (window);
}

static void
notice_window (HyApplication *application, GtkWindow *window)
{
  g_signal_handlers_disconnect_by_func (application, notice_window, NULL);
  g_signal_connect_after (window, "show", G_CALLBACK (notice_shown), NULL);
}

void
hy_recovery_offer_on_first_window (HyApplication *application)
{
  g_signal_connect (application, "window-added", G_CALLBACK (notice_window), NULL);
}
