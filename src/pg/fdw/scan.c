/* Claims slices one after another, and has a RowReader read each from a Feed. */
#include "pg/compat.h"

#include "access/parallel.h"
#include "miscadmin.h"

#include "pg/fdw/feed.h"
#include "pg/fdw/scan.h"

struct FileScan
{
	MemoryContext context;
	const FileTable *table;
	const Bitmapset *wanted;
	RowReader *reader;
	Feed *feed;
	FileFilter filter;
	void *filter_argument;
	Sieve *sieve; /* or NULL */

	FileList *files;
	FileList *shared_files; /* a copy in shared memory, or NULL */
	Progress *progress;     /* `own`, or shared */
	Progress *own;

	int file_index;       /* of the file last entered, or -1 */
	uint64 slices_before; /* in the files before that one */
	bool file_wanted;
	uint64 slice;
	bool reading;    /* a slice is under way */
	uint64 measured; /* where the bytes counted as read end */
};

FileScan *
file_scan_create(const FileTable *table, const Bitmapset *wanted)
{
	FileScan *scan = palloc(sizeof(FileScan));

	*scan = (FileScan){.context = CurrentMemoryContext,
	                   .table = table,
	                   .wanted = wanted,
	                   .reader = row_reader_create(table->file, table->binding, wanted),
	                   .feed = feed_create(table->program != NULL),
	                   .file_index = -1};
	row_reader_write_rejects_as(scan->reader, table->owner);
	scan->progress = scan->own = progress_init(palloc(progress_size(scan->reader)), scan->reader);
	return scan;
}

void
file_scan_set_filter(FileScan *scan, FileFilter filter, void *argument)
{
	scan->filter = filter;
	scan->filter_argument = argument;
}

void
file_scan_set_sieve(FileScan *scan, Sieve *sieve)
{
	scan->sieve = sieve;
}

bool
file_scan_allows_parallel_mode(const FileScan *scan)
{
	return scan->table->file->options.on_error == ERRORS_STOP ||
	       row_reader_is_parallel_safe(scan->reader);
}

/* Lists the files on the first call, so that every pass reads the same ones. */
static void
list_files(FileScan *scan)
{
	MemoryContext caller = MemoryContextSwitchTo(scan->context);

	if (scan->files == NULL)
	{
		scan->files = file_list_make(scan->table, false);

		/* Fingerprints would read a part of each file, also of those that a filter rules out. */
		if (scan->filter == NULL)
			file_list_take_fingerprints(scan->files);
	}
	MemoryContextSwitchTo(caller);
}

/* Adds the bytes consumed since the last call to the work done. */
static void
count_bytes_read(FileScan *scan)
{
	if (!scan->reading)
		return;

	uint64 position = framing_position(row_reader_scan(scan->reader)->records);

	progress_add_work(scan->progress, WORK_BYTES_READ, position - scan->measured);
	scan->measured = position;
}

/*
 * Counts the file as read, and arranges that each WARNING is given once. The process that has the
 * file's first slice gives them, in the first pass. The others make the checks in silence, since
 * those decide whether later records are checked too.
 */
static void
arrange_checks(FileScan *scan, bool has_first_slice)
{
	FileList *list = scan->shared_files ? scan->shared_files : scan->files;
	DataFile *file = &list->files[scan->file_index];
	RecordScan *records = row_reader_scan(scan->reader);

	row_reader_set_warns(scan->reader, has_first_slice);
	records->file_checked = has_first_slice && file->checked;
	records->options_checked =
	    !has_first_slice || progress_add_work(scan->progress, WORK_FILES_READ, 1) > 0;
	if (has_first_slice)
		file->checked = true;
}

/* Goes forward to the file that holds the slice, and starts it if the filter lets it through. */
static void
enter_file(FileScan *scan, uint64 slice)
{
	const DataFile *files = scan->files->files;

	scan->file_index = Max(scan->file_index, 0);
	while (slice >= scan->slices_before + files[scan->file_index].slices)
		scan->slices_before += files[scan->file_index++].slices;

	const char *name = file_name(scan->files, &files[scan->file_index]);

	name = scan->table->program ? NULL : name;
	scan->file_wanted = scan->filter == NULL || scan->filter(scan->filter_argument, name);
	if (!scan->file_wanted)
	{
		progress_add_work(scan->progress, WORK_FILES_SKIPPED, slice == scan->slices_before);
		return;
	}
	arrange_checks(scan, slice == scan->slices_before);
	feed_open(scan->feed, &files[scan->file_index], name ? name : scan->table->program);
	row_reader_start(scan->reader, feed_read, scan->feed, name);
}

/* Gets ready to read a slice. False if the filter rules out its file. */
static bool
start_slice(FileScan *scan, uint64 number)
{
	const FileList *list = scan->files;

	if (scan->file_index < 0 ||
	    number >= scan->slices_before + list->files[scan->file_index].slices)
		enter_file(scan, number);

	const DataFile *file = &list->files[scan->file_index];
	uint64 index = number - scan->slices_before;

	scan->slice = number;
	scan->measured = 0;
	if (scan->sieve != NULL)
		sieve_forget_batch(scan->sieve);
	if (scan->file_wanted && file->slices > 1)
	{
		Slice slice = file_slice(list, file, &scan->table->file->options.framing, index);

		feed_set_range(scan->feed, slice.start, slice.end);
		scan_restart(row_reader_scan(scan->reader), slice.start, slice.first_record,
		             index + 1 < file->slices);
		scan->measured = slice.start;
	}
	return scan->file_wanted;
}

/* Ends the current slice, and starts the next one to be read. False when none is left. */
static pg_noinline bool
start_next_slice(FileScan *scan)
{
	count_bytes_read(scan);
	scan->reading = false;

	/* An unshared scan leaves the counts with its reader, where reject_limit needs their total. */
	if (scan->progress != scan->own)
		progress_collect(scan->progress, scan->reader, scan->slice);
	list_files(scan);
	while (!scan->reading)
	{
		uint64 number = progress_claim_slice(scan->progress);

		CHECK_FOR_INTERRUPTS();
		if (number >= scan->files->slices)
		{
			feed_close(scan->feed);
			return false;
		}
		scan->reading = start_slice(scan, number);
	}
	return true;
}

/* Reads the slice's next row. False at its end. */
static inline bool
read_row(FileScan *scan, Datum *values, bool *nulls)
{
	if (scan->sieve != NULL)
		sieve_advance(scan->sieve, row_reader_scan(scan->reader));
	return row_reader_next(scan->reader, values, nulls);
}

bool
file_scan_next(FileScan *scan, Datum *values, bool *nulls)
{
	while (!scan->reading || !read_row(scan, values, nulls))
	{
		if (!start_next_slice(scan))
			return false;
	}
	return true;
}

const uint8_t *
file_scan_record(const FileScan *scan)
{
	return row_reader_scan(scan->reader)->record.bytes;
}

/* Closes the current file, hands in the counts, and goes back to before the first file. */
static void
stop_reading(FileScan *scan)
{
	count_bytes_read(scan);
	progress_collect(scan->progress, scan->reader, scan->slice);
	feed_close(scan->feed);
	scan->reading = false;
	scan->file_index = -1;
	scan->slices_before = 0;
}

void
file_scan_rewind(FileScan *scan)
{
	stop_reading(scan);
	if (scan->progress == scan->own)
		progress_end_pass(scan->own);
}

void
file_scan_end(FileScan *scan, bool report)
{
	scan->progress = scan->own; /* shared memory may be gone */
	file_scan_rewind(scan);
	if (report)
		progress_report(scan->own, scan->reader);
}

const FileList *
file_scan_files(const FileScan *scan)
{
	return scan->files;
}

uint64
file_scan_work(FileScan *scan, ScanWork kind)
{
	count_bytes_read(scan);
	return progress_work(scan->progress, kind);
}

void
file_scan_add_work(FileScan *scan, ScanWork kind, uint64 amount)
{
	progress_add_work(scan->progress, kind, amount);
}

/* In shared memory the list of files follows the progress. */
size_t
file_scan_shared_size(FileScan *scan)
{
	list_files(scan);
	return progress_size(scan->reader) + scan->files->length;
}

void
file_scan_share(FileScan *scan, void *memory)
{
	stop_reading(scan);
	scan->progress = progress_init(memory, scan->reader);
	file_list_split(scan->files, scan->table, scan->wanted);
	scan->shared_files =
	    memcpy((char *) memory + progress_size(scan->reader), scan->files, scan->files->length);
}

void
file_scan_join(FileScan *scan, void *memory)
{
	if (!progress_suits(memory, scan->reader))
		ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
		        errmsg("the layout of a foreign table changed during the scan"));
	scan->progress = memory;
	scan->files = (FileList *) ((char *) memory + progress_size(scan->reader));
}

void
file_scan_reset_shared(FileScan *scan)
{
	stop_reading(scan);
	progress_end_pass(scan->progress);
}

void
file_scan_leave(FileScan *scan)
{
	if (scan->progress == scan->own)
		return;
	stop_reading(scan);
	if (!IsParallelWorker())
		progress_withdraw(scan->progress, scan->own);
	scan->shared_files = NULL;
	scan->progress = scan->own;
}
