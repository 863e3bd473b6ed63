/* The option `types`: the type that a column gets, in place of the usual one for its field. */
#ifndef FILE_TYPES_H
#define FILE_TYPES_H

#include "layout/layout.h"
#include "options/options.h"

/* Fills DataItem.type and DataItem.keeps_zeros. */
bool types_compile(Layout *layout, const Options *options, const Arena *arena, Fault *fault);

#endif
