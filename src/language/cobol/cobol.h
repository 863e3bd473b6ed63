/* COBOL copybooks as a layout language. */
#ifndef LANGUAGE_COBOL_COBOL_H
#define LANGUAGE_COBOL_COBOL_H

#include "layout/layout.h"
#include "options/options.h"

/* Fills the empty layout with the placed items of options->copybook, and names their columns. */
bool cobol_compile(const Options *options, const Arena *arena, Layout *layout, Fault *fault);

#endif
