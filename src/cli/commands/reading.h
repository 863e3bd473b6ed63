/* What load and convert share: the request's files become rows, which are formatted and sent on. */
#ifndef CLI_COMMANDS_READING_H
#define CLI_COMMANDS_READING_H

#include "cli/commands/rejects.h"
#include "cli/format/format.h"
#include "cli/input.h"
#include "cli/layout_file.h"
#include "cli/pool.h"

typedef struct FileReading
{
	const Request *request;
	Input *first; /* opened early, so that --detect can look at it */
	const FileLayout *file;
	RecordScan *scan;
	Pool record_pool;

	/* The caller sets these before reading_run. */
	Rejects *rejects;
	Formatter formatter;
	PutRow put_row;
	WriteBytes write;
	void *sink;
	size_t chunk_size; /* the bytes of rows that are gathered for each write */
} FileReading;

/* Opens the first file, adds the options of --detect to the description, and compiles that. */
void reading_prepare(FileReading *reading, const Request *request, Description *description);

/* Reads all the files. The last rows may still be in the formatter. */
void reading_run(FileReading *reading);

/* Sends on all that the formatter holds. */
void reading_flush(FileReading *reading);

/* Prints the closing messages. `loaded` is as in a RowFate. */
void reading_report(const FileReading *reading, int64_t loaded);

#endif
