/*
 * A frame: what surrounded one record in its file. Tables keep frames, so the form is permanent.
 * It is the file's class, then parts, each a tag, a big-endian length of 4 bytes, and the bytes.
 */
#ifndef RECORD_FRAMING_FRAME_H
#define RECORD_FRAMING_FRAME_H

#include "record/framing.h"

/* Memory that is used again and again, and grows by doubling. */
typedef struct Scratch
{
	uint8_t *bytes;
	size_t length;
	size_t capacity;
} Scratch;

/* Makes room for `extra` more bytes and returns where they go. */
uint8_t *scratch_reserve(Scratch *scratch, size_t extra, const Arena *arena);
void scratch_append(Scratch *scratch, const uint8_t *bytes, size_t length, const Arena *arena);

/* The values are the tags. */
typedef enum FramePart
{
	FRAME_HEADER,
	FRAME_BOM,
	FRAME_PIECES,   /* for each segment, PIECE_SIZE bytes: flags and a big-endian length */
	FRAME_LINE_END, /* empty if the last line had none */
	FRAME_TAIL,     /* X'1A' or line ends after the last record */
	FRAME_TRAILER,
	FRAME_PART_COUNT
} FramePart;

#define PIECE_SIZE 3
#define PIECE_IN_BLOCK 1
#define PIECE_STARTS_BLOCK 2
#define PIECE_EXTENDED_BDW 4

typedef struct Span
{
	const uint8_t *bytes; /* NULL if absent */
	size_t length;
} Span;

typedef struct Frame
{
	Span parts[FRAME_PART_COUNT];
} Frame;

/* Leaves `packed` empty if the frame has no part. */
void frame_pack(const Framing *framing, const Frame *frame, Scratch *packed, const Arena *arena);

/* From a frame of another class of file, only the header and the trailer are taken. */
bool frame_unpack(const Framing *framing, Span packed, Frame *frame, Fault *fault);

#endif
