/* Private to the framing*.c files: the reader's state, and each format's part in reading. */
#ifndef RECORD_FRAMING_READER_H
#define RECORD_FRAMING_READER_H

#include "record/framing_frame.h"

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

struct RecordReader
{
	Framing framing;
	Arena arena;
	ReadBytes read; /* NULL if the whole file is in memory */
	void *source;
	MeasureRecord measure;
	void *measure_context;

	const uint8_t *next; /* the bytes not yet consumed, trailer included */
	size_t buffered;
	bool drained;
	Span memory;
	Scratch buffer;
	uint64_t offset; /* of `next` */
	uint64_t number; /* of the next record */
	bool started;
	bool ran_out;

	FileSample sample;
	Scratch sample_copy;
	Scratch header;
	Scratch packed_frame;
	Span bom;
	char notice[160];

	bool blocked;
	size_t block_left;
	Scratch spanned; /* a record put together from segments */
	Scratch pieces;

	LineStops stops;
	Span line_end; /* of the latest line */
};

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

static inline const uint8_t *
reader_take(RecordReader *reader, size_t length)
{
	const uint8_t *taken = reader->next;

	reader->next += length;
	reader->buffered -= length;
	reader->offset += length;
	return taken;
}

bool framing_check_length(const Framing *framing, size_t length, Fault *fault);

/* These are called only where a record must start. */
bool read_variable(RecordReader *reader, FramedRecord *record, Fault *fault);
bool read_line(RecordReader *reader, FramedRecord *record, Fault *fault);

bool start_lines(RecordReader *reader, Fault *fault);

/* The stops that the options and the code page give, before the file is seen. */
bool line_stops(const Framing *framing, LineStops *stops, Fault *fault);

/* Whether the last `length` bytes of the file are nothing but empty lines and X'1A'. */
bool is_line_tail(const RecordReader *reader, size_t length);

#endif
