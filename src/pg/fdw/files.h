/*
 * The files of a foreign table as they were at one moment, and the slices into which they are cut
 * for parallel workers. A FileList holds no pointer, so it can be copied to shared memory.
 */
#ifndef PG_FDW_FILES_H
#define PG_FDW_FILES_H

#include "pg/fdw/stamp.h"
#include "pg/fdw/table.h"

#define FILE_LIST_MAX_FILES 1000000

typedef struct DataFile
{
	size_t name_offset; /* from the start of the list */
	int64 size;         /* -1 for a program, a pipe or a device */
	FileStamp stamp;
	uint64 slices;
	bool checked; /* an earlier pass has given its WARNINGs */
} DataFile;

typedef struct FileList
{
	size_t length; /* of all this, names included */
	int count;
	bool sized; /* all are regular files */
	uint64 bytes;
	uint64 slices;
	uint64 slice_records;
	DataFile files[FLEXIBLE_ARRAY_MEMBER]; /* in the byte order of their names */
} FileList;

/* Whole records of one file. */
typedef struct Slice
{
	uint64 start;
	uint64 end;
	uint64 first_record;
} Slice;

/*
 * Each file is one slice at first. A program counts as one file. If the files cannot be listed, or
 * there is none, the result is an ERROR, or NULL with `missing_ok`.
 */
FileList *file_list_make(const FileTable *table, bool missing_ok);

/* Reads a sample of each regular file, so that one that grows before it is opened can be read. */
void file_list_take_fingerprints(FileList *list);

/* Cuts files of fixed-length records into slices, unless a wanted column needs them whole. */
void file_list_split(FileList *list, const FileTable *table, const Bitmapset *wanted);

/* The slice `index`, from 0, of a file that has several. */
Slice file_slice(const FileList *list, const DataFile *file, const Framing *framing, uint64 index);

/* The number of records in a regular file of fixed-length records. */
uint64 file_fixed_records(const DataFile *file, const Framing *framing);

static inline const char *
file_name(const FileList *list, const DataFile *file)
{
	return (const char *) list + file->name_offset;
}

#endif
