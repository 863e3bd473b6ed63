/*
 * Record framing: where records start and end in a stream of bytes. A reader and a writer take
 * their memory from an arena and hold nothing else, so a callback may leave them by a longjmp.
 */
#ifndef RECORD_FRAMING_H
#define RECORD_FRAMING_H

#include <stdint.h>

#include "codepage/codepage.h"
#include "decimal/arena.h"

#define FRAMING_MAX_RECORD 16777216 /* also the limit on a line and on a block */
#define FRAMING_MAX_SKIP 16777216   /* on a header and on a trailer */
#define FRAMING_SAMPLE_SIZE 131072

typedef enum RecordFormat
{
	RECFM_F,
	RECFM_FB,
	RECFM_V,
	RECFM_VB,
	RECFM_VS,
	RECFM_VBS,
	RECFM_LINE
} RecordFormat;

/* Shown for 6 bytes of data. An exclusive length does not count the descriptor itself. */
typedef enum RdwForm
{
	RDW_IBM,                     /* 000A0000 */
	RDW_EXCLUSIVE,               /* 00060000 */
	RDW_LITTLE_ENDIAN,           /* 00000A00 */
	RDW_LITTLE_ENDIAN_EXCLUSIVE, /* 00000600 */
	RDW_SWAPPED,                 /* 0A000000 */
	RDW_SWAPPED_EXCLUSIVE,       /* 06000000 */
	RDW_FULLWORD,                /* 0000000A */
	RDW_FULLWORD_EXCLUSIVE,      /* 00000006 */
	RDW_HALFWORD,                /* 0008 */
	RDW_HALFWORD_EXCLUSIVE,      /* 0006 */
	RDW_NONE                     /* the layout gives each length: see framing_measure.h */
} RdwForm;

typedef enum BdwUse
{
	BDW_AUTO, /* read: as the file shows; write: as the frames say, else for all formats but V */
	BDW_PRESENT,
	BDW_ABSENT
} BdwUse;

typedef enum LineEnd
{
	LINE_END_AUTO, /* read: any; write: as the frames say, else NL in EBCDIC and LF in the rest */
	LINE_END_LF,
	LINE_END_CRLF,
	LINE_END_NL,
	LINE_END_CR
} LineEnd;

/* The options' spellings, in the order of the enums, each list ended by NULL. */
extern const char *const recfm_names[];
extern const char *const rdw_names[];
extern const char *const bdw_names[];
extern const char *const line_end_names[];

/* All zero is the default of every option. */
typedef struct Framing
{
	RecordFormat format;
	RdwForm rdw;
	BdwUse bdw;
	LineEnd line_end;
	size_t lrecl; /* F: the length, or 0 for the layout's. Others: the longest allowed, or 0 */
	size_t skip_header_bytes;
	size_t skip_trailer_bytes;

	/* For writing only. */
	size_t block_size; /* 0: as the frames say, else 27998 */
	const uint8_t *header;
	size_t header_length;
	const uint8_t *trailer;
	size_t trailer_length;

	/* Not options: facts that the caller supplies. */
	const Codepage *codepage;
	size_t layout_length; /* of the longest record that the layout describes */
	bool layout_binary;   /* it has packed, binary or float fields, so any byte may be data */
} Framing;

static inline bool
framing_is_fixed(const Framing *framing)
{
	return framing->format == RECFM_F || framing->format == RECFM_FB;
}

static inline bool
framing_is_variable(const Framing *framing)
{
	return !framing_is_fixed(framing) && framing->format != RECFM_LINE;
}

/* Variable-length records with nothing between them. */
static inline bool
framing_is_measured(const Framing *framing)
{
	return framing_is_variable(framing) && framing->rdw == RDW_NONE;
}

static inline size_t
framing_fixed_length(const Framing *framing)
{
	return framing->lrecl ? framing->lrecl : framing->layout_length;
}

/* Reading. */

typedef struct RecordReader RecordReader;

/* Gives 1 to `size` bytes, or 0 at the end. On failure it does not return. */
typedef size_t (*ReadBytes)(void *source, uint8_t *buffer, size_t size);

/*
 * Finds the length of the record that starts at `bytes`, of which `available` (the layout's length,
 * or what is left of the file) can be read. The length may exceed `available`.
 */
typedef bool (*MeasureRecord)(void *context, const uint8_t *bytes, size_t available, size_t *length,
                              Fault *fault);

typedef struct FramedRecord
{
	const uint8_t *bytes; /* without RDW or line end; valid until the next read. NULL at the end */
	size_t length;
	uint64_t number; /* from 1 */
	uint64_t offset; /* in the file, of bytes[0] */
} FramedRecord;

/* Neither reads anything yet. The Framing is copied; the code page and `bytes` are not. */
RecordReader *framing_open(const Framing *framing, ReadBytes read, void *source,
                           const Arena *arena);
RecordReader *framing_open_memory(const Framing *framing, const uint8_t *bytes, size_t length,
                                  const Arena *arena);

/* Required with RDW_NONE, and unused without it. */
void framing_set_measure(RecordReader *reader, MeasureRecord measure, void *context);

/*
 * Forgets what was read: the source's next byte is at `offset` in the file and starts record
 * `number`. An offset of 0 starts the file afresh, header included; others suit only F files.
 * The trailer is whatever the source ends with, so a source that stops short of the file's end
 * needs skip_trailer_bytes of 0.
 */
void framing_restart(RecordReader *reader, uint64_t offset, uint64_t number);

/* On a fault, which is final, the record's number and offset say where it lies. */
bool framing_read(RecordReader *reader, FramedRecord *record, Fault *fault);

typedef struct FileSample
{
	const uint8_t *bytes;
	size_t length;
	bool whole; /* the file ends where the sample does */
} FileSample;

/*
 * The first FRAMING_SAMPLE_SIZE bytes of the file, header included. The first call must come before
 * the first framing_read; the bytes then last as long as the reader.
 */
FileSample framing_sample(RecordReader *reader);

/* After the end: what was tolerated, such as `ignored X'1A' at the end of the file`, or NULL. */
const char *framing_notice(const RecordReader *reader);

/* After a fault: whether more bytes might have put it right. */
bool framing_ran_out(const RecordReader *reader);

/* Bytes of the file consumed so far. */
uint64_t framing_position(const RecordReader *reader);

/*
 * The frame of the record just read: what surrounded it in the file (header, line end, block
 * boundaries, trailer), in a form that framing_write takes. NULL when there is nothing to keep.
 */
const uint8_t *framing_frame(RecordReader *reader, size_t *length);

/* Writing. */

typedef struct RecordWriter RecordWriter;

/* Takes all the bytes, or does not return. */
typedef void (*WriteBytes)(void *sink, const uint8_t *bytes, size_t length);

RecordWriter *framing_create(const Framing *framing, WriteBytes write, void *sink,
                             const Arena *arena);

/* Records are never padded here. `frame` may be NULL; options that are set overrule it. */
bool framing_write(RecordWriter *writer, const uint8_t *bytes, size_t length, const uint8_t *frame,
                   size_t frame_length, Fault *fault);

/* Writes the last block and the trailer, and empties the buffer. */
bool framing_finish(RecordWriter *writer, Fault *fault);

#endif
