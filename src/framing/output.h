/* Private to this folder: a writer's state, and the buffer that each format puts its bytes in. */
#ifndef FRAMING_OUTPUT_H
#define FRAMING_OUTPUT_H

#include "framing/input.h"

#define OUTPUT_SIZE 65536

struct RecordWriter
{
	Framing framing;
	const FormatRow *format;
	Arena arena;
	WriteBytes write;
	void *sink;
	WatchRecord watch;
	void *watch_context;
	Scratch output;
	uint8_t frame_class;
	bool started;
	uint64_t records; /* written so far, header records included */
	Scratch padded;   /* a header or trailer record, brought to the fixed length */

	/* The latest of each that a frame carried. */
	Scratch tail;
	Scratch trailer;
	Scratch trailer_records;

	bool blocked;
	bool extended; /* the open block's BDW */
	Scratch block; /* its contents */

	LineStops stops;
	Scratch line_end; /* the latest that was not empty */
	bool line_open;   /* the latest line still lacks its end */
	Scratch escaped;  /* that line under line_nulls */

	/* Micro Focus. */
	size_t prefix_size;
	size_t longest;      /* the record that the file's header allows */
	size_t misalignment; /* bytes written past the last boundary */
};

/* Adds bytes to the file. */
void output_put(RecordWriter *writer, const uint8_t *bytes, size_t length);

/* Hands all that is buffered to the sink. */
void output_flush(RecordWriter *writer);

/* Replaces `kept` with a copy of `part`, unless that is empty. */
void output_keep(RecordWriter *writer, Scratch *kept, Span part);

/* Whether this byte, left bare at the end of a line, would be read as part of what ends it. */
bool output_joins_line_end(const RecordWriter *writer, uint8_t byte);

#endif
