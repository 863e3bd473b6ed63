/*
 * The loop that reads a file, for COPY, mainframe_read, foreign tables and the client program.
 *
 * The caller pulls. scan_next gives a record that has been walked; the caller decodes the fields
 * that it wants with scan->decoder, and answers with scan_accept, or with scan_reject_record if one
 * is bad. Under on_error 'null' it reports each bad field with scan_reject_field, and goes on. The
 * scan applies the options for bad and unmatched records, and counts all that account.h will
 * report.
 */
#ifndef TABLE_SCAN_H
#define TABLE_SCAN_H

#include "base/message.h"
#include "diagnosis/spot_check.h"
#include "framing/read.h"
#include "record/decode.h"
#include "table/controls.h"
#include "table/parents.h"

/* The first of a scan's counts; the decoder's tallies follow. */
typedef enum RecordCount
{
	COUNT_READ,
	COUNT_REJECTED,
	COUNT_NULLED_FIELDS,
	COUNT_UNMATCHED,
	COUNT_OVERLONG,
	COUNT_ODD_ENDINGS, /* files with a framing_notice */
	COUNT_ORPHANS,     /* rows of a child branch that have no parent */
	COUNT_LABELS,      /* skipped header and trailer records, which are not in COUNT_READ */
	COUNT_DOUBTED,     /* files whose first part gave a WARNING */
	COUNT_KINDS
} RecordCount;

/* What the closing notice quotes besides the counts. */
typedef enum ScanRemark
{
	REMARK_FIRST_PROBLEM, /* the first bad record or field that on_error let pass */
	REMARK_FILE_ENDING,   /* the latest framing_notice */
	REMARK_SPOT_CHECK,    /* the first finding of diagnosis/spot_check.h */
	REMARK_KINDS
} ScanRemark;

#define REMARK_SIZE (RECORD_FIELD_NAME_SIZE + FAULT_TEXT_SIZE + 64)

typedef struct RecordScan
{
	const FileLayout *file;
	Decoder decoder;
	Arena record_arena; /* for messages; the caller may empty it before each scan_next */

	/* A caller that starts files again may set these, to leave out checks that have been made. */
	bool options_checked; /* scan_start sets it too */
	bool file_checked;

	/* The current file. */
	const char *name; /* or NULL */
	RecordReader *records;
	FileSample sample;
	FramedRecord record;
	uint64_t parent_no; /* of that record, under the option `parents`; 0 for none */
	bool is_child;
	bool ended;
	bool ends_early;       /* the last record that is read is not the file's last */
	SpotCheck *spot_check; /* or NULL */
	uint64_t spot_due;     /* records from this number on must go through scan_next */
	Controls *controls;    /* each is NULL without its option */
	Parents *parents;

	/*
	 * Over all files. The counts of scans of one layout may be added up, element by element, and
	 * may be set to zero. A remark is empty until there is one.
	 */
	uint64_t *counts;
	size_t count_length;
	char remarks[REMARK_KINDS][REMARK_SIZE];

	Message *error; /* after a function has failed */
} RecordScan;

/* Whether each file must be read from its start to its end, every record through scan_next. */
static inline bool
scan_needs_whole_file(const FileLayout *file)
{
	return file->options.controls != NULL || file->options.parents != NULL;
}

/*
 * The scan lives in `arena`. Until a file is started it reads nothing. If the options do not suit
 * the layout, RecordScan.error is set, and scan_start returns that.
 */
RecordScan *scan_create(const FileLayout *file, const Arena *arena, const Arena *record_arena);

/*
 * Begins a file, in place of any before it, and makes the sanity checks on its first part. Returns
 * a chain of messages for the user, or NULL; if one is an error, the file must not be read.
 * `file_arena` and `name` must last as long as the file is read.
 */
Message *scan_start(RecordScan *scan, RecordReader *records, const char *name,
                    const Arena *file_arena);

/* As framing_restart, on the file last started. `ends_early` if the source stops before its end. */
void scan_restart(RecordScan *scan, uint64_t offset, uint64_t number, bool ends_early);

typedef enum ScanStep
{
	SCAN_RECORD,     /* its fields can be decoded */
	SCAN_BAD_RECORD, /* the decoder's fault says why: answer with scan_reject_record */
	SCAN_SKIPPED,    /* the record gives no row, and needs no answer */
	SCAN_END,
	SCAN_FAILED /* RecordScan.error says why */
} ScanStep;

ScanStep scan_next(RecordScan *scan);

/* Says that the record has become a row. */
void scan_accept(RecordScan *scan);

/* A bad record or field, as a reject table lists it. */
typedef struct Reject
{
	uint64_t record_no;
	uint64_t byte_offset; /* in the file */
	const char *field;    /* NULL when the record as a whole is bad */
	const char *reason;
	Span bytes; /* the field's, or the record's */
	Span record;
	const char *file_name; /* or NULL */
} Reject;

/*
 * Each counts the decoder's fault, and describes it until the next one. False, with
 * RecordScan.error, if on_error or reject_limit forbids going on.
 */
bool scan_reject_record(RecordScan *scan, Reject *reject);
bool scan_reject_field(RecordScan *scan, Reject *reject);

#endif
