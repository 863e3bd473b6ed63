/* All that is known about a file before it is opened: its options and its copybook, compiled. */
#ifndef RECORD_FILE_LAYOUT_H
#define RECORD_FILE_LAYOUT_H

#include "record/layout.h"
#include "record/null_indicator.h"
#include "record/segments.h"

typedef struct FileLayout
{
	Options options; /* resolved, with the facts in options.framing filled in */
	const Layout *layout;
	const Segments *segments;
} FileLayout;

/* Copies the options, resolves them, and compiles options->copybook under them. */
bool file_layout_compile(const Options *options, const Arena *arena, FileLayout **file,
                         Fault *fault);

#endif
