/* A typed, growing array that lives inside its owner and allocates nothing while empty. A run has
 * thousands of short ones and appends to them at every instant, where GArray is too slow. All zeros
 * is an empty list; free `items` with g_free(). */
#pragma once

#include "sim/terms/terms.h"

#define HY_LIST(Type)                                                                              \
  struct                                                                                           \
  {                                                                                                \
    __typeof__ (Type) *items;                                                                      \
    guint count, capacity;                                                                         \
  }

/* Makes room for `wanted` items in all. */
#define HY_RESERVE(list, wanted)                                                                   \
  ((wanted) > (list).capacity                                                                      \
       ? (void) ((list).items = hy_list_grow ((list).items, &(list).capacity, (wanted),            \
                                              sizeof *(list).items))                               \
       : (void) 0)

/* The item is computed first, since that may move the list. */
#define HY_PUSH(list, item)                                                                        \
  G_STMT_START                                                                                     \
  {                                                                                                \
    __typeof__ (*(list).items) pushed_ = (item);                                                   \
    HY_RESERVE (list, (list).count + 1);                                                           \
    (list).items[(list).count++] = pushed_;                                                        \
  }                                                                                                \
  G_STMT_END

typedef HY_LIST (HyTermId) HyTermList;
typedef HY_LIST (guint) HyIndexList;
typedef HY_LIST (double) HyNumberList;

static inline gpointer
hy_list_grow (gpointer items, guint *capacity, guint wanted, gsize item_size)
{
  *capacity = MAX (wanted, 2 * *capacity + 1);
  return g_realloc_n (items, *capacity, item_size);
}
