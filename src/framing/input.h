/* Private to this folder: a reader's state, and the buffer that formats take their bytes from. */
#ifndef FRAMING_INPUT_H
#define FRAMING_INPUT_H

#include "framing/row.h"

#define END_OF_FILE_MARK 0x1A
#define CARRIAGE_RETURN 0x0D /* in every family of code pages */

/*
 * The most that is tolerated after the last record. Every read looks further ahead than this, so
 * the last record is known to be the last.
 */
#define LONGEST_TAIL 64
#define LOOKAHEAD (LONGEST_TAIL + 1)

/* The bytes that end a line, which may be the same. */
typedef struct LineStops
{
	uint8_t usual;
	uint8_t other;
	bool after_cr; /* a carriage return before one belongs to the line end */
} LineStops;

/* The state of skipped.c. */
typedef struct FileEnds
{
	Scratch header_records; /* both are lists, as frames keep them */
	Scratch trailer_records;
	Scratch queue;  /* records that may yet prove to be the trailer */
	size_t front;   /* where the first of them is in the queue */
	size_t waiting; /* how many there are */

	/* The record last given to the caller. */
	unsigned given_position;
	uint64_t given_end; /* 0 unless it came from the queue */
	Span given_frame;
} FileEnds;

/* The state of microfocus.c. */
typedef struct MicroFocusInput
{
	size_t prefix_size;
	Scratch header; /* these three are parts of frames */
	Scratch padding;
	Scratch unused;
	uint64_t deleted;
	uint64_t system;
	uint64_t unkept; /* of those two, how many are in no frame */
} MicroFocusInput;

struct RecordReader
{
	Framing framing;
	const FormatRow *format;
	uint8_t frame_class;
	bool minds_ends;     /* records go through skipped.c */
	size_t plain_length; /* of every record, if nothing stands between them; else 0 */
	Arena arena;
	ReadBytes read; /* NULL if the whole file is in memory */
	void *source;
	MeasureRecord measure;
	void *measure_context;
	WatchRecord watch;
	void *watch_context;

	const uint8_t *next; /* the bytes not yet consumed, trailer included */
	size_t buffered;
	bool drained;
	Span memory;
	Scratch buffer;
	uint64_t offset; /* of `next` */
	uint64_t number; /* of the next record */
	bool started;
	bool ended;
	bool ran_out;

	FileSample sample;
	Scratch sample_copy;
	Scratch header;
	Scratch packed_frame;
	Span bom;
	char notice[256];
	FileEnds ends;
	Scratch assembled; /* a record that does not lie in the buffer as it is */

	bool blocked;
	size_t block_left;
	Scratch pieces;

	LineStops stops;
	Span line_end;    /* of the latest line */
	Span odd_escapes; /* that line, if its escapes are not the usual ones */

	MicroFocusInput microfocus;
};

/* Reads from the source until `wanted` bytes are buffered, or the file ends. */
void reader_fill(RecordReader *reader, size_t wanted);

/* How many bytes before the trailer lie at `next`: at least `wanted`, unless the file ends. */
static inline size_t
reader_want(RecordReader *reader, size_t wanted)
{
	size_t trailer = reader->framing.skip_trailer_bytes;

	if (reader->buffered < wanted + trailer && !reader->drained)
		reader_fill(reader, wanted + trailer);
	return reader->buffered > trailer ? reader->buffered - trailer : 0;
}

/* Consumes buffered bytes. They stay where they are until the next reader_want. */
static inline const uint8_t *
reader_take(RecordReader *reader, size_t length)
{
	const uint8_t *taken = reader->next;

	reader->next += length;
	reader->buffered -= length;
	reader->offset += length;
	return taken;
}

/* Adds a clause to what framing_notice will say. */
void reader_notice(RecordReader *reader, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Whether the last `length` bytes are a line end of either family, X'1A', or both in that order. */
bool is_stray_ending(const RecordReader *reader, size_t length);

#endif
