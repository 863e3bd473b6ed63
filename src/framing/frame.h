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

/* Leaves `packed` empty if the frame has no part. */
void frame_pack(uint8_t class, const Frame *frame, Scratch *packed, const Arena *arena);

/* From a frame of another class of file, only the header and the trailer are taken. */
bool frame_unpack(uint8_t class, Span packed, Frame *frame, Fault *fault);

#endif
