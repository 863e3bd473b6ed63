/* All that is known about a file before it is opened: its options and its copybook, compiled. */
#ifndef FILE_FILE_LAYOUT_H
#define FILE_FILE_LAYOUT_H

#include "file/null_indicator.h"
#include "file/segments.h"
#include "layout/layout.h"
#include "options/options.h"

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
