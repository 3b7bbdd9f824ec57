/* The syntax tree of a CIF file. */
#pragma once

#include "model/formats/cif/tokens.h"

/* With the fields that each kind uses. */
typedef enum
{
  HY_CIF_LITERAL,     /* text: a number, `true`, `false`, `time` or `self` */
  HY_CIF_NAME,        /* text */
  HY_CIF_DERIVATIVE,  /* text */
  HY_CIF_OPERATION,   /* text: an operator or a standard function; items */
  HY_CIF_CALL,        /* text, items */
  HY_CIF_LIST,        /* items: also a tuple, a set, or a block of statements */
  HY_CIF_INDEX,       /* first[second] */
  HY_CIF_IF,          /* first: the condition; second, third: values or blocks */
  HY_CIF_CASE,        /* first: what is switched on; second: the key */
  HY_CIF_UNSUPPORTED, /* text */
  HY_CIF_TYPE,        /* text: a keyword; first..second: the range of an int */

  HY_CIF_ASSIGN, /* first := second */
  HY_CIF_RETURN, /* first */

  /* These declare `text`. */
  HY_CIF_CONSTANT,   /* type, first: the value */
  HY_CIF_ALGEBRAIC,  /* type, first: the value */
  HY_CIF_DISCRETE,   /* type, first: the initial value */
  HY_CIF_CONTINUOUS, /* first: the initial value; second: the derivative */
  HY_CIF_INPUT,      /* type */
  HY_CIF_EVENT,
  HY_CIF_ENUMERATION, /* items: names */
  HY_CIF_TYPE_NAME,   /* type */
  HY_CIF_FUNCTION,    /* first: the parameters; second: variables, then statements */
  HY_CIF_PARAMETER,   /* type, if it is a value */
  HY_CIF_GROUP,       /* items; first: the parameters, if it is a definition */
  HY_CIF_AUTOMATON,   /* likewise */
  HY_CIF_INSTANCE,    /* first: the definition's name; items: the arguments */
  HY_CIF_LOCATION,    /* items; it may have no name */

  HY_CIF_EQUATION,  /* first = second */
  HY_CIF_INITIAL,   /* first */
  HY_CIF_INVARIANT, /* first */
  HY_CIF_NEEDS,     /* first: the events; second: what they need */
  HY_CIF_ALPHABET,  /* items */
  HY_CIF_MONITOR,   /* items */
  HY_CIF_URGENT,
  HY_CIF_EDGE, /* items: events; first: guard; second: updates; third: `now`; text: the target */
} HyCifKind;

typedef struct HyCifNode HyCifNode;
struct HyCifNode
{
  HyCifKind kind;
  guint line;
  const char *text;
  HyCifNode *type, *first, *second, *third;
  GPtrArray *items; /* NULL if there are none. */
};

#define HY_CIF_FOR_ITEMS(item, node)                                                               \
  for (HyCifNode **item##_at = (node)->items != NULL ? (HyCifNode **) (node)->items->pdata : NULL, \
                 *(item);                                                                          \
       item##_at != NULL && ((item) = *item##_at) != NULL; item##_at++)

static inline guint
hy_cif_count (const HyCifNode *node)
{
  return node->items != NULL ? node->items->len : 0;
}

typedef struct
{
  HyCifTokens tokens;
  GPtrArray *nodes; /* Owns them all. */
  GHashTable *warned;
  guint depth;
} HyCifParser;

/* For the parsing functions, whose parser is `self`. */
#define ACCEPT(word) hy_cif_accept (&self->tokens, word)
#define EXPECT(word) hy_cif_expect (&self->tokens, word)
#define SEES(word) hy_cif_sees (&self->tokens, word)

void hy_cif_parser_init (HyCifParser *self, const char *text, HyProblems *problems);
void hy_cif_parser_clear (HyCifParser *self);

/* The whole file, as a group. Sound only if `tokens.failed` is not set. */
HyCifNode *hy_cif_parse_file (HyCifParser *self);

HyCifNode *hy_cif_node_new (HyCifParser *self, HyCifKind kind, const char *text);
HyCifNode *hy_cif_node_add (HyCifNode *self, HyCifNode *item);

/* Every call is matched by `depth--`. Too deep a call fails the parse. */
void hy_cif_descend (HyCifParser *self);

HyCifNode *hy_cif_parse_expression (HyCifParser *self);
HyCifNode *hy_cif_parse_unary (HyCifParser *self);
HyCifNode *hy_cif_parse_type (HyCifParser *self);
void hy_cif_skip_brackets (HyCifParser *self, const char *open, const char *close);

/* Expressions with commas between, as items of `node`, or as one conjunction. */
HyCifNode *hy_cif_parse_items (HyCifParser *self, HyCifNode *node);
HyCifNode *hy_cif_parse_conditions (HyCifParser *self);

/* In brackets, and maybe none. */
HyCifNode *hy_cif_parse_arguments (HyCifParser *self, HyCifNode *node);

/* What follows `if`, up to its `end`. */
HyCifNode *hy_cif_parse_branches (HyCifParser *self, HyCifNode *(*parse_branch) (HyCifParser *) );

HyCifNode *hy_cif_parse_updates (HyCifParser *self);

/* What follows `func`. */
HyCifNode *hy_cif_parse_function (HyCifParser *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HyCifParser, hy_cif_parser_clear)
