/* The LOAD statement of Db2 for z/OS as a layout language. */
#ifndef LANGUAGE_DB2_DB2_H
#define LANGUAGE_DB2_DB2_H

#include "layout/layout.h"
#include "options/options.h"

/* Whether a text that is no COBOL looks like a LOAD statement. */
bool db2_recognise(const char *text);

/* Fills the empty layout with the placed items of options->copybook, and names their columns. */
bool db2_compile(const Options *options, const Arena *arena, Layout *layout, Fault *fault);

#endif
