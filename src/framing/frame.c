/* Packs the parts of a frame into the bytes of _frame, and checks and unpacks them. */
#include "framing/frame.h"

#include <string.h>

#define LENGTH_SIZE 4
#define CLASSES "FVLEM"

/* Appends a run of bytes after its length. */
static void
put_counted(Scratch *packed, Span run, const Arena *arena)
{
	uint8_t length[LENGTH_SIZE];

	for (int i = 0; i < LENGTH_SIZE; i++)
		length[i] = (uint8_t) (run.length >> 8 * (LENGTH_SIZE - 1 - i));
	scratch_append(packed, length, sizeof length, arena);
	scratch_append(packed, run.bytes, run.length, arena);
}

/* Takes a length and its run of bytes off the front of `rest`. False if they are not all there. */
static bool
take_counted(Span *rest, Span *run)
{
	size_t length = 0;

	if (rest->length < LENGTH_SIZE)
		return false;
	for (int i = 0; i < LENGTH_SIZE; i++)
		length = length << 8 | rest->bytes[i];
	if (length > rest->length - LENGTH_SIZE)
		return false;
	*run = (Span){rest->bytes + LENGTH_SIZE, length};
	*rest = (Span){run->bytes + length, rest->length - LENGTH_SIZE - length};
	return true;
}

void
frame_list_add(Scratch *list, Span record, Span packed, const Arena *arena)
{
	put_counted(list, record, arena);
	put_counted(list, packed, arena);
}

bool
frame_list_next(Span *list, Span *record, Span *packed)
{
	Span rest = *list;

	if (!take_counted(&rest, record) || !take_counted(&rest, packed))
		return false;
	*list = rest;
	return true;
}

void
frame_pack(uint8_t class, const Frame *frame, Scratch *packed, const Arena *arena)
{
	packed->length = 0;
	for (int part = 0; part < FRAME_PART_COUNT; part++)
	{
		uint8_t tag = (uint8_t) part;

		if (!frame->parts[part].bytes)
			continue;
		if (packed->length == 0)
			scratch_append(packed, &class, 1, arena);
		scratch_append(packed, &tag, 1, arena);
		put_counted(packed, frame->parts[part], arena);
	}
}

static bool
is_list(int tag)
{
	return tag == FRAME_HEADER_RECORDS || tag == FRAME_TRAILER_RECORDS;
}

static bool
part_is_sound(int tag, Span part)
{
	Span record;
	Span packed;

	if (tag == FRAME_PIECES)
		return part.length > 0 && part.length % PIECE_SIZE == 0;
	if (tag >= FRAME_PART_COUNT || part.length > (tag == FRAME_LINE_END ? 2 : FRAMING_MAX_SKIP))
		return false;
	while (is_list(tag) && part.length > 0)
		if (!frame_list_next(&part, &record, &packed))
			return false;
	return true;
}

static bool
fail_damaged(Fault *fault)
{
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "the value of _frame is damaged");
	return FAIL_WITH_HINT(fault, "Leave _frame as it was loaded, or set it to NULL.");
}

bool
frame_unpack(uint8_t class, Span packed, Frame *frame, Fault *fault)
{
	*frame = (Frame){0};
	if (!packed.bytes || packed.length == 0)
		return true;
	if (packed.bytes[0] == '\0' || !strchr(CLASSES, packed.bytes[0]))
		return fail_damaged(fault);
	for (Span rest = {packed.bytes + 1, packed.length - 1}; rest.length > 0;)
	{
		int tag = *rest.bytes++;
		Span part;

		rest.length--;
		if (!take_counted(&rest, &part) || !part_is_sound(tag, part))
			return fail_damaged(fault);
		if (packed.bytes[0] == class || tag == FRAME_HEADER || tag == FRAME_TRAILER || is_list(tag))
			frame->parts[tag] = part;
	}
	return true;
}
