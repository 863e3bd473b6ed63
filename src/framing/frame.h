/*
 * A frame: what surrounded one record in its file. Tables keep frames, so the form is permanent.
 * It is the file's class, then parts, each a tag, a big-endian length of 4 bytes, and the bytes.
 */
#ifndef FRAMING_FRAME_H
#define FRAMING_FRAME_H

#include "base/scratch.h"
#include "framing/framing.h"

/* The values are the tags. */
typedef enum FramePart
{
	FRAME_HEADER,
	FRAME_BOM,
	FRAME_PIECES,   /* for each piece, PIECE_SIZE bytes: flags and a big-endian length */
	FRAME_LINE_END, /* empty if the last line had none */
	FRAME_TAIL,     /* X'1A' or line ends after the last record */
	FRAME_TRAILER,
	FRAME_HEADER_RECORDS, /* both are lists: see frame_list_add */
	FRAME_TRAILER_RECORDS,
	FRAME_FILE_HEADER, /* of Micro Focus, with the unused records after it */
	FRAME_PADDING,     /* after a Micro Focus record: the usual count, then the real bytes */
	FRAME_UNUSED,      /* deleted and system records after that padding */
	FRAME_ESCAPES,     /* a line as it stood, if line_nulls would write it in another way */
	FRAME_PART_COUNT
} FramePart;

#define PIECE_SIZE 3
#define PIECE_IN_BLOCK 1
#define PIECE_STARTS_BLOCK 2
#define PIECE_EXTENDED_BDW 4

typedef struct Frame
{
	Span parts[FRAME_PART_COUNT];
} Frame;

/* What a buffer holds, as a part that is absent if the buffer is empty. */
static inline Span
frame_part(const Scratch *scratch)
{
	return (Span){scratch->length > 0 ? scratch->bytes : NULL, scratch->length};
}

/*
 * Adds to a list of skipped records: the data and then its own frame, each after 4 bytes of length.
 */
void frame_list_add(Scratch *list, Span record, Span packed, const Arena *arena);

/* Takes the first record off a list. False if it has no whole one. */
bool frame_list_next(Span *list, Span *record, Span *packed);

/* Leaves `packed` empty if the frame has no part. */
void frame_pack(uint8_t class, const Frame *frame, Scratch *packed, const Arena *arena);

/* From a frame of another class of file, only the header and the trailer are taken. */
bool frame_unpack(uint8_t class, Span packed, Frame *frame, Fault *fault);

#endif
