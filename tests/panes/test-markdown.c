#include "app/help/markdown.h"

static void
test_blocks (void)
{
  g_autoptr (GArray) blocks =
      hy_markdown_parse ("## Title\none\ntwo\n\n- item\n  goes on\n12. next\n\n"
                         "```sh\n# no heading\n\n| no table\n```\n"
                         "| a | b \\| c |\n|---|---|\n![Words](images/a.png)\n");
  const struct
  {
    HyBlockKind kind;
    const char *text, *extra;
  } expected[] = {
    { HY_BLOCK_HEADING, "Title" },
    { HY_BLOCK_PARAGRAPH, "one two" },
    { HY_BLOCK_LIST_ITEM, "item goes on", "•" },
    { HY_BLOCK_LIST_ITEM, "next", "12." },
    { HY_BLOCK_CODE, "# no heading\n\n| no table" },
    { HY_BLOCK_TABLE_ROW, " a \n b | c " },
    { HY_BLOCK_IMAGE, "Words", "images/a.png" },
  };

  g_assert_cmpuint (blocks->len, ==, G_N_ELEMENTS (expected));
  for (guint i = 0; i < blocks->len; i++)
    {
      const HyBlock *block = &g_array_index (blocks, HyBlock, i);
      g_assert_cmpint (block->kind, ==, expected[i].kind);
      g_assert_cmpstr (block->text->str, ==, expected[i].text);
      g_assert_cmpstr (block->extra, ==, expected[i].extra);
    }
}

static void
test_markup (void)
{
  const char *cases[][2] = {
    { "`a < *b*` & **c `d`**", "<tt>a &lt; *b*</tt> &amp; <b>c <tt>d</tt></b>" },
    { "[`x`](a.md#b) in [1, 2]", "<a href=\"a.md#b\"><tt>x</tt></a> in [1, 2]" },
    { "2 * 3 * 4 \\* `", "2 * 3 * 4 * `" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *markup = hy_markdown_dup_markup (cases[i][0]);
      g_assert_cmpstr (markup, ==, cases[i][1]);
    }

  g_autofree char *anchor = hy_markdown_dup_anchor ("The `sweep` Command, again");
  g_assert_cmpstr (anchor, ==, "the-sweep-command-again");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/markdown/blocks", test_blocks);
  g_test_add_func ("/markdown/markup", test_markup);
  return g_test_run ();
}
