#include "framing/frame.h"

#include <string.h>

#define PART_PREFIX 5
#define CLASSES "FVLE"

void
frame_pack(uint8_t class, const Frame *frame, Scratch *packed, const Arena *arena)
{
	packed->length = 0;
	for (int tag = 0; tag < FRAME_PART_COUNT; tag++)
	{
		Span part = frame->parts[tag];
		uint8_t prefix[PART_PREFIX] = {(uint8_t) tag};

		if (!part.bytes)
			continue;
		for (int i = 1; i < PART_PREFIX; i++)
			prefix[i] = (uint8_t) (part.length >> 8 * (PART_PREFIX - 1 - i));
		if (packed->length == 0)
			scratch_append(packed, &class, 1, arena);
		scratch_append(packed, prefix, sizeof prefix, arena);
		scratch_append(packed, part.bytes, part.length, arena);
	}
}

static bool
part_is_sound(int tag, size_t length)
{
	if (tag == FRAME_PIECES)
		return length > 0 && length % PIECE_SIZE == 0;
	return tag < FRAME_PART_COUNT && length <= (tag == FRAME_LINE_END ? 2 : FRAMING_MAX_SKIP);
}

bool
frame_unpack(uint8_t class, Span packed, Frame *frame, Fault *fault)
{
	size_t position = 1;

	*frame = (Frame){0};
	if (!packed.bytes || packed.length == 0)
		return true;

	bool known = packed.bytes[0] != '\0' && strchr(CLASSES, packed.bytes[0]);

	while (known && packed.length - position >= PART_PREFIX)
	{
		const uint8_t *prefix = packed.bytes + position;
		size_t length = 0;

		for (int i = 1; i < PART_PREFIX; i++)
			length = length << 8 | prefix[i];
		if (length > packed.length - position - PART_PREFIX || !part_is_sound(prefix[0], length))
			break;
		if (packed.bytes[0] == class || prefix[0] == FRAME_HEADER || prefix[0] == FRAME_TRAILER)
			frame->parts[prefix[0]] = (Span){prefix + PART_PREFIX, length};
		position += PART_PREFIX + length;
	}
	if (known && position == packed.length)
		return true;
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "the value of _frame is damaged");
	return FAIL_WITH_HINT(fault, "Leave _frame as it was loaded, or set it to NULL.");
}
