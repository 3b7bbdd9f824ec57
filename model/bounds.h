/* Bounds on input, far above real models, that keep time, memory and recursion finite. */
#pragma once

#define HY_MAX_FILE_SIZE (64 * 1024 * 1024)
#define HY_MAX_WORDS 10000000 /* And symbols, in an XML file. */
#define HY_MAX_ELEMENTS 1000000
#define HY_MAX_ATTRIBUTES 100   /* Of one element. */
#define HY_MAX_NESTING 200      /* Of elements, of instances, and of brackets in an expression. */
#define HY_MAX_EXPR_HEIGHT 4000 /* A sum of n terms is n high. */
#define HY_MAX_EXPR_SIZE 2000000
#define HY_MAX_INSTANCES 1000000 /* Components and states, after every use is expanded. */
#define HY_MAX_EXPANDED_TEXT (128 * 1024 * 1024) /* With definitions written out. */
