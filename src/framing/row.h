/* A row of the table in format.c: a record format's traits, and how it is read and written. */
#ifndef FRAMING_ROW_H
#define FRAMING_ROW_H

#include "framing/frame.h"

typedef struct FormatRow
{
	/* Traits. Code outside this folder tests these, never the name of a format. */
	bool fixed_length;    /* all records have one length, and are padded to it */
	bool line_ended;      /* records are lines of text, which may lack their trailing blanks */
	bool takes_rdw;       /* the options rdw and bdw apply */
	bool has_descriptors; /* an RDW stands before each record */
	bool measured;      /* nothing stands between records, and their contents give their lengths */
	bool spans;         /* a record may be cut into pieces */
	bool shares_blocks; /* a block may hold several records */
	bool writes_blocks; /* BDWs are written unless something says otherwise */
	bool splittable;    /* reading can start at any record, whose place can be computed */

	/* Stands for the format in stored frames, so it never changes. */
	uint8_t frame_class;

	/* The dialect of such files when no option names one or a code page. May be NULL. */
	const char *dialect;

	/* Looks at the first bytes after the header. May be NULL. */
	bool (*start_reading)(RecordReader *reader, Fault *fault);

	/* Whether the file's last `length` bytes, a few, are only stray line ends and the like. */
	bool (*is_tail)(const RecordReader *reader, size_t length);

	/* Takes one record. Called only where one must start. */
	bool (*read)(RecordReader *reader, FramedRecord *record, Fault *fault);

	/* Adds to the reader's notice after the last record. May be NULL. */
	void (*end_reading)(RecordReader *reader);

	/* Prepares for the first record, whose frame is given. May be NULL. */
	bool (*start_writing)(RecordWriter *writer, const Frame *frame, Fault *fault);
	bool (*write)(RecordWriter *writer, Span record, const Frame *frame, Fault *fault);

	/* Writes what is held back after the last record. May be NULL. */
	void (*end_writing)(RecordWriter *writer);
} FormatRow;

#endif
