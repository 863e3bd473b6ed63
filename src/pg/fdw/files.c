/* Lists and measures a table's files, and cuts them into slices. */
#include "pg/compat.h"

#include <fcntl.h>
#include <glob.h>
#include <sys/stat.h>

#include "miscadmin.h"
#include "storage/fd.h"

#include "pg/fdw/files.h"
#include "table/scan.h"

/* Slices are small enough for workers to finish together, and large enough to cost nothing. */
#define SLICES_WANTED 64
#define LEAST_SLICE_BYTES 4096
#define MOST_SLICE_BYTES 1048576

/* A list of files of unknown size, one slice each. */
static FileList *
make_list(char *const *names, int count)
{
	size_t offset = offsetof(FileList, files) + count * sizeof(DataFile);
	size_t length = offset;

	for (int i = 0; i < count; i++)
		length += strlen(names[i]) + 1;

	FileList *list = palloc0(length);

	list->length = length;
	list->count = count;
	list->slices = count;
	for (int i = 0; i < count; i++)
	{
		list->files[i] = (DataFile){.name_offset = offset, .size = -1, .slices = 1};
		offset += strlcpy((char *) list + offset, names[i], length - offset) + 1;
	}
	return list;
}

static int
compare_names(const void *left, const void *right)
{
	return strcmp(*(char *const *) left, *(char *const *) right);
}

/* Sorts the matches, and leaves out directories, which glob has marked with a slash. */
static FileList *
make_list_of_matches(const glob_t *matches, const char *pattern)
{
	if (matches->gl_pathc > FILE_LIST_MAX_FILES)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
		        errmsg("more than %d files match \"%s\"", FILE_LIST_MAX_FILES, pattern));

	char **names = palloc(matches->gl_pathc * sizeof(char *));
	int count = 0;

	for (size_t i = 0; i < matches->gl_pathc; i++)
	{
		char *name = matches->gl_pathv[i];

		if (name[strlen(name) - 1] != '/')
			names[count++] = name;
	}
	qsort(names, count, sizeof(char *), compare_names);

	FileList *list = make_list(names, count);

	pfree(names);
	return list;
}

/* Makes glob fail at an unreadable directory, whose files would otherwise be left out. */
static int
stops_search(const char *directory, int error)
{
	(void) directory;
	return error != ENOENT && error != ENOTDIR;
}

/*
 * Lists the files that match a glob pattern. If none does: NULL with `missing_ok`, else an error.
 */
static FileList *
match_pattern(const char *pattern, bool missing_ok)
{
	glob_t matches = {0};
	int outcome = glob(pattern, GLOB_MARK | GLOB_NOSORT, stops_search, &matches);
	int error = errno;
	FileList *volatile list = NULL;

	PG_TRY();
	{
		if (outcome == 0)
			list = make_list_of_matches(&matches, pattern);
	}
	PG_FINALLY();
	{
		globfree(&matches);
	}
	PG_END_TRY();
	if (list != NULL && list->count > 0)
		return list;
	if (missing_ok)
		return NULL;
	errno = error;
	if (outcome != 0 && outcome != GLOB_NOMATCH)
		ereport(ERROR, errcode_for_file_access(),
		        errmsg("could not list the files that match \"%s\": %m", pattern));
	ereport(ERROR, errcode(ERRCODE_UNDEFINED_FILE), errmsg("no file matches \"%s\"", pattern),
	        errhint("The server looks for the files, as its own operating system user."));
}

/* Sets the size and stamp of each regular file. False, with `missing_ok`, if one is not there. */
static bool
measure_files(FileList *list, bool missing_ok)
{
	list->sized = true;
	for (DataFile *file = list->files; file < list->files + list->count; file++)
	{
		struct stat status;

		CHECK_FOR_INTERRUPTS();
		if (stat(file_name(list, file), &status) != 0)
		{
			if (missing_ok)
				return false;
			ereport(ERROR, errcode_for_file_access(),
			        errmsg("could not open file \"%s\" for reading: %m", file_name(list, file)),
			        errhint("The server reads this file, as its own operating system user."));
		}
		if (S_ISREG(status.st_mode))
		{
			file->size = status.st_size;
			file->stamp = stamp_of(&status);
			list->bytes += status.st_size;
		}
		else
			list->sized = false;
	}
	return true;
}

FileList *
file_list_make(const FileTable *table, bool missing_ok)
{
	char *name = unconstify(char *, table->program ? table->program : table->filename);
	struct stat status;

	if (table->program)
		return make_list(&name, 1);

	bool is_pattern = strpbrk(name, "*?[") != NULL && stat(name, &status) != 0;
	FileList *list = is_pattern ? match_pattern(name, missing_ok) : make_list(&name, 1);

	return list != NULL && measure_files(list, missing_ok) ? list : NULL;
}

void
file_list_take_fingerprints(FileList *list)
{
	for (DataFile *file = list->files; file < list->files + list->count; file++)
	{
		CHECK_FOR_INTERRUPTS();
		if (file->size < 0)
			continue;

		/* A file that cannot be opened is reported when its turn comes. */
		int descriptor = OpenTransientFile(file_name(list, file), O_RDONLY | O_NONBLOCK);

		if (descriptor < 0)
			continue;
		stamp_take_fingerprint(&file->stamp, descriptor, file->size);
		CloseTransientFile(descriptor);
	}
}

uint64
file_fixed_records(const DataFile *file, const Framing *framing)
{
	int64 data = file->size - (int64) (framing->skip_header_bytes + framing->skip_trailer_bytes);

	return data > 0 ? data / framing_fixed_length(framing) : 0;
}

void
file_list_split(FileList *list, const FileTable *table, const Bitmapset *wanted)
{
	const Framing *framing = &table->file->options.framing;

	/* The reader takes the end of each slice for a trailer, so _frame would show a false one. */
	if (!framing_is_splittable(framing) || scan_needs_whole_file(table->file) ||
	    (framing->skip_trailer_bytes > 0 &&
	     bms_is_member(file_table_column(table, SOURCE_FRAME), wanted)))
		return;

	uint64 bytes = Min(Max(list->bytes / SLICES_WANTED, LEAST_SLICE_BYTES), MOST_SLICE_BYTES);

	list->slice_records = Max(bytes / framing_fixed_length(framing), 1);
	list->slices = 0;
	for (DataFile *file = list->files; file < list->files + list->count; file++)
	{
		uint64 records = file_fixed_records(file, framing);

		file->slices = records > 0 ? (records - 1) / list->slice_records + 1 : 1;
		list->slices += file->slices;
	}
}

/*
 * The first slice takes the header, and the last whatever follows the last record. The reader drops
 * a trailer from the end of anything it reads, so the others run that far into the next slice.
 */
Slice
file_slice(const FileList *list, const DataFile *file, const Framing *framing, uint64 index)
{
	uint64 bytes = list->slice_records * framing_fixed_length(framing);
	uint64 start = framing->skip_header_bytes + index * bytes;
	bool last = index + 1 == file->slices;

	return (Slice){.start = index == 0 ? 0 : start,
	               .end = last ? (uint64) file->size : start + bytes + framing->skip_trailer_bytes,
	               .first_record = index * list->slice_records + 1};
}
