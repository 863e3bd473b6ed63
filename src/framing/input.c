/* Fills a reader's buffer from its source. */
#include "framing/input.h"

#include <stdio.h>
#include <string.h>

#define LEAST_BUFFER ((size_t) 2 * FRAMING_SAMPLE_SIZE)

/* The buffer is kept at least half empty, so that moving its contents costs little. */
void
reader_fill(RecordReader *reader, size_t wanted)
{
	Scratch *buffer = &reader->buffer;
	size_t capacity = 2 * wanted > LEAST_BUFFER ? 2 * wanted : LEAST_BUFFER;

	if (buffer->capacity < capacity || reader->buffered == 0 ||
	    (size_t) (reader->next - buffer->bytes) + capacity / 2 > buffer->capacity)
	{
		memmove(scratch_reserve(buffer, capacity, &reader->arena), reader->next, reader->buffered);
		reader->next = buffer->bytes;
	}
	while (reader->buffered < wanted && !reader->drained)
	{
		size_t used = (size_t) (reader->next - buffer->bytes) + reader->buffered;
		size_t count = reader->read(reader->source, buffer->bytes + used, buffer->capacity - used);

		reader->buffered += count;
		reader->drained = count == 0;
	}
}

void
reader_notice(RecordReader *reader, const char *format, ...)
{
	size_t used = strlen(reader->notice);
	va_list arguments;

	if (used > 0 && used + 2 < sizeof reader->notice)
		used += (size_t) snprintf(reader->notice + used, sizeof reader->notice - used, "; ");
	va_start(arguments, format);
	(void) vsnprintf(reader->notice + used, sizeof reader->notice - used, format, arguments);
	va_end(arguments);
}

bool
is_stray_ending(const RecordReader *reader, size_t length)
{
	const uint8_t *bytes = reader->next;

	if (bytes[length - 1] == END_OF_FILE_MARK)
		length--;
	if (length == 0)
		return true;

	uint8_t last = bytes[length - 1];

	return (last == 0x0A || last == 0x15 || last == 0x25) &&
	       (length == 1 || (length == 2 && bytes[0] == CARRIAGE_RETURN));
}
