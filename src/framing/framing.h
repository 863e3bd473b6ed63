/*
 * Record framing: where records start and end in a stream of bytes. A reader and a writer take
 * their memory from an arena and hold nothing else, so a callback may leave them by a longjmp.
 */
#ifndef FRAMING_FRAMING_H
#define FRAMING_FRAMING_H

#include <stdint.h>

#include "base/arena.h"
#include "codepage/codepage.h"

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
	RECFM_LINE,
	RECFM_MICROFOCUS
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
	RDW_NONE                     /* the layout gives each length: see record/measure.h */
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

/* What the length of a picture counts. */
typedef enum WidthUnit
{
	WIDTHS_BYTES,
	WIDTHS_CHARACTERS /* in lines of UTF-8 */
} WidthUnit;

/* The options' spellings, by the values of the enums, each list ended by NULL. */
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
	size_t skip_header_records;
	size_t skip_trailer_records;
	bool rdw_in_layout; /* a record includes its RDW, which the layout's first bytes describe */
	bool line_nulls;    /* in lines, X'00' escapes the control byte after it */
	WidthUnit widths;

	/* For writing only. */
	size_t block_size; /* 0: as the frames say, else 27998 */
	const uint8_t *header;
	size_t header_length;
	const uint8_t *trailer;
	size_t trailer_length;

	/* Not options: facts that the caller supplies. */
	const Codepage *codepage;
	size_t layout_length;  /* of the longest record that the layout describes */
	bool layout_binary;    /* it has packed, binary or float fields, so any byte may be data */
	bool marks_ends;       /* FramedRecord.position is wanted */
	bool has_length_field; /* a field gives each record's length, whatever `format` says */
} Framing;

static inline size_t
framing_fixed_length(const Framing *framing)
{
	return framing->lrecl ? framing->lrecl : framing->layout_length;
}

/* Fails for a record that is longer than lrecl, or than any may be. */
bool framing_check_length(const Framing *framing, size_t length, Fault *fault);

/*
 * Like framing_check_length, for a whole record. With widths 'characters', lrecl counts the
 * characters of a line.
 */
bool framing_check_record(const Framing *framing, const uint8_t *bytes, size_t length,
                          Fault *fault);

typedef struct RecordReader RecordReader;

/* Gives 1 to `size` bytes, or 0 at the end. On failure it does not return. */
typedef size_t (*ReadBytes)(void *source, uint8_t *buffer, size_t size);

/*
 * Finds the length of the record that starts at `bytes`, of which `available` (the layout's length,
 * or what is left of the file) can be read. The length may exceed `available`.
 */
typedef bool (*MeasureRecord)(void *context, const uint8_t *bytes, size_t available, size_t *length,
                              Fault *fault);

/* Bits that tell a record's place among those of its file that are not skipped. */
typedef enum RecordPosition
{
	RECORD_FIRST = 1 << 0,
	RECORD_LAST = 1 << 1
} RecordPosition;

typedef struct FramedRecord
{
	const uint8_t *bytes; /* without RDW or line end; valid until the next read. NULL at the end */
	size_t length;
	uint64_t number;   /* from 1 */
	uint64_t offset;   /* in the file, of bytes[0] */
	unsigned position; /* RecordPosition bits; RECORD_FIRST only if Framing.marks_ends */
} FramedRecord;

/* Called with each skipped record. Its position is its place among all the records of the file. */
typedef void (*WatchRecord)(void *context, const FramedRecord *record);

typedef struct FileSample
{
	const uint8_t *bytes;
	size_t length;
	bool whole; /* the file ends where the sample does */
} FileSample;

typedef struct RecordWriter RecordWriter;

/* Takes all the bytes, or does not return. */
typedef void (*WriteBytes)(void *sink, const uint8_t *bytes, size_t length);

#endif
