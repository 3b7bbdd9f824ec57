/* Models and runs for the engine's tests. */
#pragma once

#include "sim/engine/run.h"

#define TEXT(element, text) "<" element "><![CDATA[" text "]]></" element ">"
#define CHART(name, content) "<statechart name='" name "'>" content "</statechart>"
#define MAIN(content) CHART ("Main", content)
#define TOP(content) "<architecture name='Top'>" content "</architecture>"
#define VAR(name, init) "<var name='" name "' init='" init "'/>"
#define COUNTER(name) "<var name='" name "' type='int'/>"
#define FREE(name) "<var name='" name "'/>"
#define ALGEBRAIC(name, init) "<var name='" name "' init='" init "' algebraic='true'/>"
#define INPUT(name) "<input name='" name "'/>"
#define OUTPUT(name, init) "<output name='" name "' init='" init "'/>"
#define FLOW(text) TEXT ("activity", text)
#define STATE(name, content) "<state name='" name "'>" content "</state>"
#define START(name) "<transition to='" name "'/>"
#define ARROW(from, to, attributes, guard, body)                                                   \
  "<transition from='" from "' to='" to "' " attributes ">" TEXT ("guard", guard)                  \
      TEXT ("body", body) "</transition>"
#define EDGE(from, to, guard, body) ARROW (from, to, "", guard, body)
#define LOOP(guard, body) STATE ("s", "") START ("s") EDGE ("s", "s", guard, body)
#define ONCE(guard) STATE ("a", "") STATE ("b", "") START ("a") EDGE ("a", "b", guard, "")
#define USE(name, chart) "<component name='" name "' use='" chart "'/>"
#define WIRE(from, to) "<channel from='" from "' to='" to "'/>"

/* NULL, with the errors in `errors`, if the model is refused. Without `errors` it must not be. */
HyFlat *test_flatten (const char *model, char **errors);

/* From words such as "until=5 solver=bdf". */
HyRunSettings *test_parse_settings (const char *words);
HyRun *test_start (const HyFlat *flat, const HyRunSettings *settings);

guint test_find_variable (const HyFlat *flat, const char *path);

/* An observer that appends the time of each step, the initial ones aside, to a GArray of double. */
void test_note_steps (HyRun *run, const HyProgress *progress, gpointer times);
