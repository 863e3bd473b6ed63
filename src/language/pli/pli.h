/* PL/I structures as a layout language. */
#ifndef LANGUAGE_PLI_PLI_H
#define LANGUAGE_PLI_PLI_H

#include "layout/layout.h"
#include "options/options.h"

/* Whether a text that is no COBOL looks like PL/I. */
bool pli_recognise(const char *text);

/* Fills the empty layout with the placed items of options->copybook, and names their columns. */
bool pli_compile(const Options *options, const Arena *arena, Layout *layout, Fault *fault);

#endif
