/* All that is known about a file before it is opened: its options and its copybook, compiled. */
#ifndef FILE_FILE_LAYOUT_H
#define FILE_FILE_LAYOUT_H

#include "file/codepages.h"
#include "file/dates.h"
#include "file/null_indicator.h"
#include "file/storage.h"
#include "layout/layout.h"
#include "options/options.h"

typedef struct FileLayout
{
	Options options; /* resolved, with the facts in options.framing filled in */
	Options given;   /* as they were passed in, before defaults and what the layout implies */
	const Layout *layout;
	const Segments *segments;
	const SpecialDate *special_dates;
} FileLayout;

/* Copies the options, resolves them, and compiles options->copybook under them. */
bool file_layout_compile(const Options *options, const Arena *arena, FileLayout **file,
                         Fault *fault);

#endif
