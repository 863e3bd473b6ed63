/* Counts records by the sizes of the files, by a sample, or by the last ANALYZE. */
#include "pg/compat.h"

#include <unistd.h>

#include "utils/memutils.h"

#include "framing/read.h"
#include "pg/bridge.h"
#include "pg/fdw/estimate.h"
#include "pg/read/source.h"

#define UNKNOWN_ROWS 1000

BlockNumber
estimate_pages(const FileList *files)
{
	uint64 pages = files ? (files->bytes + BLCKSZ - 1) / BLCKSZ : 0;

	return (BlockNumber) Min(Max(pages, 1), PG_INT32_MAX);
}

static double
count_fixed_records(const FileList *files, const Framing *framing)
{
	double records = 0;

	for (int i = 0; i < files->count; i++)
		records += (double) file_fixed_records(&files->files[i], framing);
	return records;
}

/*
 * The records per byte at the start of a file, which is exact for a small one. A fault only ends
 * the sample: the scan will report it.
 */
static double
sample_density(const char *name, int64 size, const Framing *framing)
{
	MemoryContext context =
	    AllocSetContextCreate(CurrentMemoryContext, "record sample", ALLOCSET_DEFAULT_SIZES);
	Arena arena = arena_in(context);
	Source *source = source_open_file(name);
	Framing sampled = *framing;

	sampled.skip_trailer_records = 0; /* the sample need not reach them */

	RecordReader *reader = framing_open(&sampled, source_read, source, &arena);
	uint64 stop = framing->skip_header_bytes + FRAMING_SAMPLE_SIZE;
	uint64 bytes = 0;
	uint64 records = 0;
	FramedRecord record;
	Fault fault;

	while (bytes <= stop && framing_read(reader, &record, &fault))
	{
		bytes = record.bytes ? framing_position(reader) : (uint64) size;
		if (record.bytes == NULL)
			break;
		records++;
	}
	source_close(source);
	MemoryContextDelete(context);
	return bytes > 0 ? (double) records / (double) bytes : 0;
}

/* Takes all the files to be like the start of the largest. */
static double
extrapolate_records(const FileList *files, const Framing *framing)
{
	const DataFile *largest = files->files;

	for (int i = 1; i < files->count; i++)
	{
		if (files->files[i].size > largest->size)
			largest = &files->files[i];
	}
	if (access(file_name(files, largest), R_OK) != 0)
		return UNKNOWN_ROWS;
	return sample_density(file_name(files, largest), largest->size, framing) *
	       (double) files->bytes;
}

double
estimate_rows(const FileTable *table, const FileList *files, double analyzed_rows,
              BlockNumber analyzed_pages)
{
	const Options *options = &table->file->options;
	bool fixed = framing_is_splittable(&options->framing);
	bool skips = options->on_error == ERRORS_SKIP || options->unmatched == UNMATCHED_SKIP;

	if (files == NULL || !files->sized)
		return analyzed_rows >= 0 ? analyzed_rows : UNKNOWN_ROWS;
	if (analyzed_rows > 0 && analyzed_pages > 0 && (skips || !fixed))
		return analyzed_rows * estimate_pages(files) / analyzed_pages;
	return fixed ? count_fixed_records(files, &options->framing)
	             : extrapolate_records(files, &options->framing);
}
