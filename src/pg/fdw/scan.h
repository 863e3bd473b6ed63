/*
 * Reads the rows of a foreign table, slice by slice. Several processes may share one scan: each
 * slice then goes to one of them, and what they count goes to the leader.
 */
#ifndef PG_FDW_SCAN_H
#define PG_FDW_SCAN_H

#include "pg/fdw/files.h"
#include "pg/fdw/progress.h"
#include "table/sieve.h"

typedef struct FileScan FileScan;

/* Whether the file of that name is to be read. */
typedef bool (*FileFilter)(void *argument, const char *name);

/* Opens nothing yet. The scan lives in the current memory context. */
FileScan *file_scan_create(const FileTable *table, const Bitmapset *wanted);
void file_scan_set_filter(FileScan *scan, FileFilter filter, void *argument);

/* The sieve, or NULL for none, takes the records that need not become rows. */
void file_scan_set_sieve(FileScan *scan, Sieve *sieve);

/*
 * Whether the query may run in parallel mode: not if the scan may write or start a subtransaction.
 */
bool file_scan_allows_parallel_mode(const FileScan *scan);

/* As row_reader_next. */
bool file_scan_next(FileScan *scan, Datum *values, bool *nulls);

/* The bytes of the record whose row was last given. */
const uint8_t *file_scan_record(const FileScan *scan);

/* Begins another pass over the same files. */
void file_scan_rewind(FileScan *scan);

/* Closes the scan. With `report`, sends the closing NOTICE for the pass that went furthest. */
void file_scan_end(FileScan *scan, bool report);

/* The files, or NULL if they have not been listed yet. */
const FileList *file_scan_files(const FileScan *scan);

/* The work done so far, for EXPLAIN. */
uint64 file_scan_work(FileScan *scan, ScanWork kind);
void file_scan_add_work(FileScan *scan, ScanWork kind, uint64 amount);

/*
 * Sharing. The leader sizes and fills the shared memory, and workers join. All leave before the
 * memory goes; between passes, while no worker runs, the leader resets it.
 */
size_t file_scan_shared_size(FileScan *scan);
void file_scan_share(FileScan *scan, void *memory);
void file_scan_join(FileScan *scan, void *memory);
void file_scan_reset_shared(FileScan *scan);
void file_scan_leave(FileScan *scan);

#endif
