/* From the text that describes a record to its layout. Most callers want file/file_layout.h. */
#ifndef LANGUAGE_LANGUAGE_H
#define LANGUAGE_LANGUAGE_H

#include "layout/layout.h"
#include "options/options.h"

/* Reads options->copybook, under options that are resolved. */
bool layout_compile(const Options *options, const Arena *arena, Layout **layout, Fault *fault);

#endif
